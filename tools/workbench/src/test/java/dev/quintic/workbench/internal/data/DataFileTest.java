package dev.quintic.workbench.internal.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.quintic.ModelException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DataFileTest {
  private static final double[] OUTPUT = {1530.5, 1562.25, 1553, 1549.75, 1600.5};
  private static final List<String> Y = List.of("y");

  private static DataFile file(String text) {
    return DataFile.read(
        "d.csv", text.replace('~', '\n').getBytes(StandardCharsets.UTF_8), ReadSettings.DETECT, Y);
  }

  private static String dated(String dates) {
    StringBuilder text = new StringBuilder("date;y~");
    String[] each = dates.split("\\|", -1);
    for (int i = 0; i < each.length; i++) {
      text.append(each[i]).append(';').append(OUTPUT[i]).append('~');
    }
    return text.toString();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "y~1530.5~1562.25~1553~1549.75~1600.5",
        "y~1530,5~1562,25~1553~1549,75~1600,5~",
        "x;y~1;1.530,5~2;1.562,25~3;1.553~4;1.549,75~5;1.600,5",
        "x\ty~1\t1 530,5~2\t1\u00a0562,25~3\t1 553~4\t1 549,75~5\t1 600,5",
        "x, y~1, \"1,530.5\"~2, \"1,562.25\"~3, \"1,553\"~4, \"1,549.75\"~5, \"1,600.5\"",
        "  x    y~  1 1530.5~  2 1562.25~ 3 1.553e3~ 4 1549.75~ 5 1600.5",
        "# x,y~1,1530.5~2,1562.25~3,1553~4,1549.75~5,1600.5",
        "sep=;~Accounts~Base year;2005~~Year; Y"
            + " ;note~;bn;~1;1530.5;a~2;1562.25~~3;1553~4;1549.75~5;1600.5~Total;7796~Source: BEA,"
            + " 2009",
        "Source,BEA~Base"
            + " year,2005~date,y~2001,1530.5~2002,1562.25~2003,1553~2004,1549.75~2005,1600.5",
        "date,y~2007,#N/A~2006,1600.5~2005,1549.75~2004,1553~2003,1562.25~2002,1530.5~2001,.~2000,NA",
        "year,quarter,y~1959,3,1530.5~1959,4,1562.25~1960,1,1553~1960,2,1549.75~1960,3,1600.5",
        ",y~0,1530.5~1,1562.25~2,1553~3,1549.75~4,1600.5",
        "Group,Values,~date,x,y~1,0,1530.5~2,0,1562.25~3,0,1553~4,0,1549.75~5,0,1600.5~,,~,,"
      })
  void untidyFilesGiveTheCleanNumbers(String text) {
    assertThat(file(text).series(Y, "", "").column("y")).containsExactly(OUTPUT);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"UTF-8", "UTF-16", "UTF-16LE", "UTF-16BE", "x-UTF-16LE-BOM", "windows-1252"})
  void encodingsAreFound(String encoding) {
    String mark = encoding.equals("UTF-8") ? "\ufeff" : "";
    byte[] bytes = (mark + "Löhne €\tz\r\n1,5\t2\r\n").getBytes(Charset.forName(encoding));
    DataFile file = DataFile.read("d", bytes, ReadSettings.DETECT, List.of());
    assertThat(file.columns()).containsExactly("Löhne €", "z");
    assertThat(file.periods(List.of("löhne €")).column("löhne €")).containsExactly(1.5);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1959Q3|1959Q4|1960Q1|1960Q2|1960Q3",
        "1959q3|1959q4|1960q1|1960q2|1960q3",
        "1959-Q3|1959-Q4|1960-Q1|1960-Q2|1960-Q3",
        "Q3 1959|Q4 1959|Q1 1960|Q2 1960|Q3 1960",
        "1959:3|1959:4|1960:1|1960:2|1960:3",
        "1959.3|1959.4|1960.1|1960.2|1960.3",
        "1959.5|1959.75|1960|1960.25|1960.5",
        "19593|19594|19601|19602|19603",
        "1959-07|1959-10|1960-01|1960-04|1960-07",
        "1959-07-01|1959-10-01|1960-01-01|1960-04-01|1960-07-01",
        "1959-09-30 00:00:00|1959-12-31 00:00:00|1960-03-31 00:00:00|1960-06-30 00:00:00|1960-09-30"
            + " 00:00:00",
        "7/1/1959|10/1/1959|1/1/1960|4/1/1960|7/1/1960",
        "01.07.1959|01.10.1959|01.01.1960|01.04.1960|01.07.1960",
        "01jul1959|01oct1959|01jan1960|01apr1960|01jul1960",
        "Jul-59|Oct-59|Jan-60|Apr-60|Jul-60",
        "19590701|19591001|19600101|19600401|19600701",
        "21732|21824|21916|22007|22098"
      })
  void everySpellingOfAQuarterCanBeCutAndChecked(String dates) {
    assertThat(file(dated(dates)).series(Y, "1959Q4", "1960-Q2").column("y"))
        .containsExactly(1562.25, 1553, 1549.75);
    String skipped = dated(dates).replaceFirst("[^~]*;1549.75~", "");
    assertThatThrownBy(() -> file(skipped).series(Y, "", ""))
        .hasMessageContaining("row 5")
        .hasMessageContaining("skipped");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "date,y~2001,1~2002,NA~2003,3|d.csv, row 3 (2002), column 'y': the value is missing",
        "date,y~2001,1~2002,2~2002,3|row 4 (2002), column 'date' repeats the period of row 3",
        "date,y~2001,about 1~2002,2|row 2 (2001), column 'y': 'about 1' is not a number",
        "date,y~2001,1~2002,Infinity|'Infinity' is not a number",
        "date,y~2001,1~2002,1e999|too large",
        "y~1~2~about 3|row 4, column 'y': 'about 3' is not a number",
        "y~#REF!~2~3|'#REF!' is not a number",
        "y~1~~3|row 3, column 'y' is blank",
        "date;y~2001;1.234~2002;1.250|it could be 1.234 or 1234",
        "date,y~2001,\"1,234\"|is ambiguous",
        "date;y~2001;1.5~2002;1.25~2003;1,5|row 4 (2003), column 'y': '1,5' does not have the"
            + " decimal point",
        "date,y~2001,1,234.5~2002,2|row 2 has 3 fields, but the header in row 1 has 2",
        "date,y~2001Q1,1~2001Q2,1~2001Q5,2|'2001Q5' is not a date",
        "date,y,note~2001,1,\"a~2002,2,b~2003,3,c|row 2: a quotation mark is not closed",
        "date,y~2001,1~date,y~2002,2~2003,3~2004,4|row 3",
        "date,y,y~2001,1,2|two columns named 'y'",
        "date,yy~2001,1|no column 'y'. Did you mean 'yy'?",
        "date,x,y~2001,1,|no values in column 'y'",
        "1,2~3,4|has no header",
        "date,y|has no rows of numbers",
        "~|is empty"
      })
  void faultsNameTheirPlace(String text, String message) {
    assertThatThrownBy(() -> file(text).series(Y, "", ""))
        .isInstanceOf(ModelException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aGivenDecimalMarkSettlesAnAmbiguousNumber() {
    byte[] bytes = "x;y\n1;1.234\n".getBytes(StandardCharsets.UTF_8);
    assertThat(
            DataFile.read("d", bytes, new ReadSettings("", "", DecimalMark.COMMA), Y)
                .rows(Y)
                .column("y"))
        .containsExactly(1234);
  }

  @Test
  void shocksAreNeverTrimmedAndScenariosMaySkip() {
    assertThatThrownBy(() -> file("x,y~1,NA~2,3").periods(Y)).hasMessageContaining("row 2");
    DataFile scenario = file("period,y~1,0.5~10,0.25");
    assertThat(scenario.columns()).containsExactly("y");
    assertThat(scenario.dateColumn()).contains("period");
    assertThat(scenario.rows(List.of("period", "y")).column("period")).containsExactly(1, 10);
  }

  @Test
  void theDescriptionSaysWhatWasUsed() {
    assertThat(file("date,Y~2001,.~2002,1~2003,2~Total,3").series(Y, "", "").description())
        .isEqualTo(
            "d.csv: rows 3 to 4 (2002 to 2003, 2 periods), column Y; 1 other row cut off or"
                + " incomplete; totals or notes left out in rows: 5");
  }

  @Test
  void workbooksAreReadBySheetAndRange() throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (var book = new org.dhatim.fastexcel.Workbook(out, "test", "1.0")) {
      book.newWorksheet("Read me").value(0, 0, "National accounts");
      for (int scale = 1; scale <= 2; scale++) {
        Worksheet sheet = book.newWorksheet("Times " + scale);
        sheet.value(0, 0, "Title");
        sheet.value(2, 2, scale == 1 ? "y" : "z");
        for (int i = 0; i < OUTPUT.length; i++) {
          sheet.value(3 + i, 1, LocalDate.of(1959, 1, 1).plusMonths(3L * i));
          sheet.style(3 + i, 1).format("yyyy-mm-dd").set();
          sheet.value(3 + i, 2, scale * OUTPUT[i]);
        }
      }
    }
    byte[] bytes = out.toByteArray();
    Sample found = DataFile.read("b.xlsx", bytes, ReadSettings.DETECT, Y).series(Y, "", "");
    assertThat(found.column("y")).containsExactly(OUTPUT);
    assertThat(found.place("y", 1))
        .isEqualTo("b.xlsx, sheet 'Times 1', row 5 (1959-04-01), column 'y'");
    ReadSettings part = new ReadSettings("times 2", "C3:C5", DecimalMark.DETECT);
    assertThat(DataFile.read("b", bytes, part, List.of()).periods(List.of("z")).column("z"))
        .containsExactly(3061, 3124.5);
    assertThatThrownBy(() -> DataFile.read("b", bytes, ReadSettings.DETECT, List.of()))
        .hasMessageContaining("--sheet");
    assertThatThrownBy(() -> DataFile.read("b", Arrays.copyOf(bytes, 200), ReadSettings.DETECT, Y))
        .hasMessageContaining("damaged");
  }
}
