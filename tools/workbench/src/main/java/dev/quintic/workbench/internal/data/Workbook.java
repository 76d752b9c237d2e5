package dev.quintic.workbench.internal.data;

import dev.quintic.ModelException;
import dev.quintic.QuinticException;
import dev.quintic.RequestException;
import dev.quintic.internal.Text;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** Reads xlsx files. Only this class names the library, which so loads only when it is needed. */
final class Workbook {
  private Workbook() {}

  /** Returns the named sheet, or every visible one if the name is empty. */
  static List<Grid> read(String name, byte[] bytes, String wanted) {
    try {
      try {
        return grids(name, bytes, wanted);
      } catch (QuinticException e) {
        throw e;
      } catch (IOException | RuntimeException perhapsOnlyUnusual) {
        return grids(name, WorkbookParts.inUsualForm(bytes), wanted);
      }
    } catch (QuinticException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      throw new ModelException(
          name
              + " is damaged, or is an archive but no xlsx workbook. Save it again as xlsx or"
              + " CSV.");
    }
  }

  private static List<Grid> grids(String name, byte[] bytes, String wanted) throws IOException {
    try (ReadableWorkbook book =
        new ReadableWorkbook(new ByteArrayInputStream(bytes), new ReadingOptions(true, true))) {
      List<Grid> grids = new ArrayList<>();
      for (Sheet sheet : chosen(name, book.getSheets().toList(), wanted)) {
        List<Row> rows = new ArrayList<>();
        for (var row : sheet.read()) {
          List<Cell> cells = new ArrayList<>();
          row.forEach(cell -> cells.add(convert(cell)));
          int previous = rows.isEmpty() ? 0 : rows.get(rows.size() - 1).number();
          // A row need not give its number, and the library then counts from 0.
          int number = Math.max(row.getRowNum(), previous + 1);
          if (number > previous + 1) {
            rows.add(new Row(previous + 1, List.of()));
          }
          rows.add(new Row(number, cells));
        }
        grids.add(new Grid(name + ", sheet '" + sheet.getName() + "'", rows, Grid.NONE));
      }
      return grids;
    }
  }

  private static List<Sheet> chosen(String name, List<Sheet> sheets, String wanted) {
    if (wanted.isEmpty()) {
      return sheets.stream().filter(s -> s.getVisibility() == SheetVisibility.VISIBLE).toList();
    }
    for (Sheet sheet : sheets) {
      if (sheet.getName().strip().equalsIgnoreCase(wanted.strip())) {
        return List.of(sheet);
      }
    }
    if (wanted.matches("[1-9]\\d{0,3}") && Integer.parseInt(wanted) <= sheets.size()) {
      return List.of(sheets.get(Integer.parseInt(wanted) - 1));
    }
    throw new RequestException(
        Text.format(
            "%s has no sheet '%s'. %s",
            name, wanted, Text.suggestion(wanted, sheets.stream().map(Sheet::getName).toList())));
  }

  private static Cell convert(org.dhatim.fastexcel.reader.@Nullable Cell cell) {
    if (cell == null) {
      return Cell.EMPTY;
    }
    if (cell.getValue() instanceof BigDecimal number) {
      return showsDate(cell.getDataFormatId(), cell.getDataFormatString())
          ? new Cell(cell.asDate().toLocalDate().toString(), Cell.Kind.DATE)
          : new Cell(number.toString(), Cell.Kind.STORED_NUMBER);
    }
    if (cell.getValue() == null && cell.getFormula() != null) {
      return new Cell("=" + cell.getFormula(), Cell.Kind.TEXT);
    }
    return Cell.of(
        cell.getText().isEmpty() && cell.getRawValue() != null
            ? cell.getRawValue()
            : cell.getText());
  }

  /** Formats 14 to 17 and 22 are the built-in dates; others show a year outside any literal. */
  private static boolean showsDate(@Nullable Integer id, @Nullable String format) {
    if (id != null && ((id >= 14 && id <= 17) || id == 22)) {
      return true;
    }
    return format != null
        && format.replaceAll("\"[^\"]*\"|\\[[^]]*]", "").toLowerCase(Locale.ROOT).contains("yy");
  }
}
