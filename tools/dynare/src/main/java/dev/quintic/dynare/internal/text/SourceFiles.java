package dev.quintic.dynare.internal.text;

import dev.quintic.ModelException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads text in whatever encoding and line ending an editor left it. */
public final class SourceFiles {
  private SourceFiles() {}

  /** Reads a file, whose lines are reported under {@code name}. */
  public static List<Line> read(Path file, String name) {
    if (!Files.isRegularFile(file)) {
      throw new ModelException(name + ": There is no such file.");
    }
    try (InputStream stream = Files.newInputStream(file)) {
      byte[] bytes = stream.readNBytes(Limits.FILE_BYTES + 1);
      if (bytes.length > Limits.FILE_BYTES) {
        throw Limits.passed(new Place(name, 1), Limits.FILE_BYTES, "bytes in a file");
      }
      return lines(decode(bytes), name);
    } catch (IOException e) {
      throw new ModelException(name + ": The file cannot be read. Check its permissions.");
    }
  }

  /** Splits text at LF, CR LF or CR. Spaces pasted from a document become plain ones. */
  public static List<Line> lines(String text, String name) {
    List<Line> lines = new ArrayList<>();
    StringBuilder line = new StringBuilder();
    for (int i = 0; i <= text.length(); i++) {
      char c = i < text.length() ? text.charAt(i) : '\n';
      if (c == '\n' || c == '\r') {
        Place place = new Place(name, lines.size() + 1);
        if (lines.size() == Limits.LINES) {
          throw Limits.passed(place, Limits.LINES, "lines");
        }
        lines.add(new Line(line.toString(), place));
        line.setLength(0);
        i += text.startsWith("\r\n", i) ? 1 : 0;
      } else if (c == '\f' || (c > 127 && Character.isSpaceChar(c))) {
        line.append(' ');
      } else if (c != 0xFEFF && c != 0x200B && c != 0x1A) {
        line.append(c);
      }
    }
    return lines;
  }

  private static String decode(byte[] bytes) {
    Charset wide = wideCharset(bytes);
    if (wide != null) {
      return new String(bytes, wide);
    }
    // Line by line, because files put together from several sources mix their encodings.
    StringBuilder text = new StringBuilder(bytes.length);
    boolean ascii = true;
    for (int start = 0, i = 0; i < bytes.length; i++) {
      ascii &= bytes[i] >= 0;
      if (bytes[i] == '\n' || bytes[i] == '\r' || i == bytes.length - 1) {
        int length = i + 1 - start;
        text.append(
            ascii
                ? new String(bytes, start, length, StandardCharsets.US_ASCII)
                : utf8OrWestern(bytes, start, length));
        start = i + 1;
        ascii = true;
      }
    }
    return text.toString();
  }

  private static String utf8OrWestern(byte[] bytes, int start, int length) {
    try {
      return StandardCharsets.UTF_8
          .newDecoder()
          .decode(ByteBuffer.wrap(bytes, start, length))
          .toString();
    } catch (CharacterCodingException e) {
      return new String(bytes, start, length, Charset.forName("windows-1252"));
    }
  }

  /** Recognises UTF-16 and UTF-32 by their mark, or by the zero bytes of a first ASCII letter. */
  private static @Nullable Charset wideCharset(byte[] bytes) {
    if (bytes.length < 4) {
      return null;
    }
    int first = ByteBuffer.wrap(bytes).getShort(0) & 0xFFFF;
    int second = ByteBuffer.wrap(bytes).getShort(2) & 0xFFFF;
    if (first == 0 || second == 0) {
      return Charset.forName(first == 0 ? "UTF-32BE" : "UTF-32LE");
    }
    if (first == 0xFFFE || bytes[1] == 0) {
      return StandardCharsets.UTF_16LE;
    }
    return first == 0xFEFF || bytes[0] == 0 ? StandardCharsets.UTF_16BE : null;
  }
}
