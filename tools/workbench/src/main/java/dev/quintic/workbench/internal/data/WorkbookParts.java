package dev.quintic.workbench.internal.data;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;

/**
 * Rewrites a sound workbook in the form that the library reads. The format allows more than that:
 * no styles, dates as ISO text, the names of its strict variant, and paths with dots.
 */
final class WorkbookParts {
  private static final String TYPES = "[Content_Types].xml";
  private static final String STYLES =
      "application/vnd.openxmlformats-officedocument.spreadsheetml.styles+xml";

  private WorkbookParts() {}

  static byte[] inUsualForm(byte[] workbook) throws IOException {
    // This encoding keeps every byte, whatever the part holds.
    Map<String, String> parts = new LinkedHashMap<>();
    try (ZipInputStream in = new ZipInputStream(new ByteArrayInputStream(workbook))) {
      for (ZipEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
        parts.put(entry.getName(), new String(in.readAllBytes(), StandardCharsets.ISO_8859_1));
      }
    }
    parts.replaceAll((name, text) -> usual(text));
    String styles =
        parts.keySet().stream()
            .filter(name -> name.toLowerCase(Locale.ROOT).matches("(.*/)?styles\\d*\\.xml"))
            .findFirst()
            .orElse("xl/styles.xml");
    parts.putIfAbsent(styles, "<styleSheet/>");
    parts.computeIfPresent(TYPES, (name, text) -> naming(styles, text));
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream out = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, String> part : parts.entrySet()) {
        out.putNextEntry(new ZipEntry(part.getKey()));
        out.write(part.getValue().getBytes(StandardCharsets.ISO_8859_1));
      }
    }
    return bytes.toByteArray();
  }

  private static String usual(String part) {
    return part.replaceAll("(<(?:\\w+:)?c\\s(?:[^<>]*\\s)?t=[\"'])d([\"'])", "$1str$2")
        .replaceAll("(<(?:\\w+:)?Relationship\\s[^<>]*Target=[\"'])(?:\\./|\\.\\./xl/)", "$1")
        .replace(
            "http://purl.oclc.org/ooxml/officeDocument/relationships",
            "http://schemas.openxmlformats.org/officeDocument/2006/relationships");
  }

  /** The list of content types, with this part as the only one for styles. */
  private static String naming(String styles, String types) {
    String others = types.replace(STYLES, "application/xml");
    int end = Math.max(0, others.lastIndexOf("</"));
    return others.substring(0, end)
        + "<Override PartName=\"/"
        + styles
        + "\" ContentType=\""
        + STYLES
        + "\"/>"
        + others.substring(end);
  }
}
