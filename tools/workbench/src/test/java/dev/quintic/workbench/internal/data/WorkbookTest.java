package dev.quintic.workbench.internal.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;

/** Workbooks with no more than the format demands. */
class WorkbookTest {
  private static final String TYPES = "[Content_Types].xml";
  private static final String BOOK = "xl/workbook.xml";
  private static final String LINKS = "xl/_rels/workbook.xml.rels";
  private static final String SHEET = "xl/worksheets/sheet1.xml";
  private static final String TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.";
  private static final String RELATIONS =
      "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
  private static final List<String> E = List.of("e");

  private final Map<String, String> parts =
      new TreeMap<>(
          Map.of(
              TYPES,
              "<Types><Override PartName='/xl/workbook.xml' ContentType='"
                  + TYPE
                  + "sheet.main+xml'/></Types>",
              BOOK,
              "<workbook xmlns:r='"
                  + RELATIONS
                  + "'><sheets><sheet name='s' sheetId='1' r:id='a'/></sheets></workbook>",
              LINKS,
              "<Relationships><Relationship Id='a'"
                  + " Target='worksheets/sheet1.xml'/></Relationships>",
              SHEET,
              """
              <worksheet><sheetData>
              <row r='1'><c r='A1' t='inlineStr'><is><t>date</t></is></c>
              <c r='B1' t='inlineStr'><is><t>e</t></is></c></row>
              <row r='2'><c r='A2'><v>36526</v></c><c r='B2'><v>2</v></c></row>
              <row r='3'><c r='A3'><v>36617</v></c><c r='B3'><v>0</v></c></row>
              <row r='4'><c r='A4'><v>36708</v></c><c r='B4'><v>1</v></c></row>
              </sheetData></worksheet>
              """));

  private void change(String part, String pattern, String replacement) {
    assertThat(parts.get(part)).containsPattern(pattern);
    parts.put(part, parts.get(part).replaceAll(pattern, replacement));
  }

  private Sample read(String range) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream out = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, String> part : parts.entrySet()) {
        out.putNextEntry(new ZipEntry(part.getKey()));
        out.write(part.getValue().getBytes(StandardCharsets.UTF_8));
      }
    }
    ReadSettings settings = new ReadSettings("", range, DecimalMark.DETECT);
    return DataFile.read("b.xlsx", bytes.toByteArray(), settings, E).series(E, "", "");
  }

  private void assertRead() throws IOException {
    assertThat(read("").column("e")).containsExactly(2, 0, 1);
    assertThat(read("").place("e", 1)).contains("row 3");
    assertThat(read("A1:B3").column("e")).containsExactly(2, 0);
  }

  @Test
  void stylesAndSharedStringsMayBeMissingEvenIfTheyAreListed() throws IOException {
    assertRead();
    for (String part : List.of("styles", "sharedStrings")) {
      String listed = "<Override PartName='/xl/" + part + ".xml' ContentType='" + TYPE + part;
      change(TYPES, "</Types>", listed + "+xml'/></Types>");
      assertRead();
    }
  }

  @Test
  void stylesThatAreNotListedStillMarkDates() throws IOException {
    parts.put(
        "xl/styles.xml", "<styleSheet><cellXfs><xf/><xf numFmtId='14'/></cellXfs></styleSheet>");
    change(SHEET, "(r='A[234]')", "$1 s='1'");
    change(SHEET, "(r='B[234]')", "$1 s='0'");
    assertRead();
    assertThat(read("").place("e", 1)).contains("2000-04-01");
  }

  @Test
  void rowsAndCellsNeedNoAddresses() throws IOException {
    change(SHEET, " r='\\w+'", "");
    assertRead();
  }

  @Test
  void theStrictFormatHasOtherNamesAndDatesAsText() throws IOException {
    change(BOOK, RELATIONS, "http://purl.oclc.org/ooxml/officeDocument/relationships");
    change(SHEET, "><v>36526", " t='d'><v>2000-01-01T00:00:00");
    change(SHEET, "><v>36617", " t='d'><v>2000-04-01T00:00:00.000Z");
    change(SHEET, "><v>36708", " t='d'><v>2000-07-01");
    assertRead();
    assertThat(read("").place("e", 1)).contains("2000-04-01");
  }

  @Test
  void aSheetMayHoldOnlyAChartAndItsPathMayHaveDots() throws IOException {
    parts.put("xl/chartsheets/sheet1.xml", "<chartsheet><sheetViews/></chartsheet>");
    change(BOOK, "<sheets>", "<sheets><sheet name='chart' sheetId='2' r:id='b'/>");
    change(
        LINKS, "<Relationships>", "$0<Relationship Id='b' Target='/xl/chartsheets/sheet1.xml'/>");
    change(LINKS, "'worksheets", "'./worksheets");
    assertRead();
  }

  @Test
  void aMissingSheetOrBrokenStylesAreStillDamage() {
    parts.put("xl/styles.xml", "<styleSheet><cellXfs>");
    assertThatThrownBy(() -> read("")).hasMessageContaining("damaged");
    parts.remove("xl/styles.xml");
    parts.remove(SHEET);
    assertThatThrownBy(() -> read("")).hasMessageContaining("damaged");
  }
}
