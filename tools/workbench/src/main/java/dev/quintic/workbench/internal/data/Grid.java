package dev.quintic.workbench.internal.data;

import dev.quintic.RequestException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The cells of a text file or of one sheet.
 *
 * @param source the file, and the sheet, as messages name them
 * @param rows all rows, in order
 * @param separator what parts the fields; NONE in a workbook or a file of one column
 */
record Grid(String source, List<Row> rows, char separator) {
  static final char NONE = '\0';

  private static final Pattern RANGE =
      Pattern.compile("([A-Z]{1,3})(\\d{1,7})?:([A-Z]{1,3})(\\d{1,7})?");

  /** Keeps the cells of a range such as B3:E205 or B:E. */
  Grid within(String range) {
    if (range.isEmpty()) {
      return this;
    }
    Matcher m = RANGE.matcher(range.replace("$", "").strip().toUpperCase(Locale.ROOT));
    boolean wellFormed = m.matches();
    int left = wellFormed ? column(m.group(1)) : 0;
    int right = wellFormed ? column(m.group(3)) : -1;
    int top = !wellFormed || m.group(2) == null ? 1 : Integer.parseInt(m.group(2));
    int bottom =
        !wellFormed || m.group(4) == null ? Integer.MAX_VALUE : Integer.parseInt(m.group(4));
    if (left > right || top > bottom) {
      throw new RequestException(
          "The range '" + range + "' should run from top left to bottom right, like B3:E205.");
    }
    List<Row> kept = new ArrayList<>();
    for (Row row : rows) {
      if (row.number() >= top && row.number() <= bottom) {
        int size = row.cells().size();
        kept.add(
            new Row(
                row.number(),
                row.cells().subList(Math.min(left, size), Math.min(right + 1, size))));
      }
    }
    return new Grid(source + ", cells " + range, kept, separator);
  }

  private static int column(String letters) {
    int column = 0;
    for (int i = 0; i < letters.length(); i++) {
      column = 26 * column + letters.charAt(i) - 'A' + 1;
    }
    return column - 1;
  }
}
