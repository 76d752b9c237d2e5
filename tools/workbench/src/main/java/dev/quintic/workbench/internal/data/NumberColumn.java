package dev.quintic.workbench.internal.data;

import dev.quintic.ModelException;
import dev.quintic.internal.Text;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;

/** Reads the numbers of one column, under the decimal mark that it or its file shows. */
final class NumberColumn {
  private final int column;
  private final DecimalMark mark;
  private final boolean commaSeparated;

  NumberColumn(Layout layout, int column, DecimalMark asked) {
    this.column = column;
    DecimalMark found = asked;
    if (found == DecimalMark.DETECT) {
      List<DecimalMark> votes = new ArrayList<>();
      vote(layout, column, votes);
      int points = Collections.frequency(votes, DecimalMark.POINT);
      int commas = Collections.frequency(votes, DecimalMark.COMMA);
      if (points + commas > 0) {
        found = points >= commas ? DecimalMark.POINT : DecimalMark.COMMA;
      } else {
        found = shownByOtherColumns(layout, votes);
      }
    }
    mark = found;
    char separator = layout.grid().separator();
    commaSeparated = separator != ';' && separator != '\t';
  }

  private static DecimalMark shownByOtherColumns(Layout layout, List<DecimalMark> votes) {
    for (int other = 0; other < layout.width(); other++) {
      if (other != layout.dateColumn()) {
        vote(layout, other, votes);
      }
    }
    boolean points = votes.contains(DecimalMark.POINT);
    boolean commas = votes.contains(DecimalMark.COMMA);
    if (points == commas) {
      return DecimalMark.DETECT;
    }
    return points ? DecimalMark.POINT : DecimalMark.COMMA;
  }

  private static void vote(Layout layout, int column, List<DecimalMark> votes) {
    for (Row row : layout.body()) {
      Cell cell = row.cell(column);
      if (cell.kind() == Cell.Kind.WRITTEN_NUMBER) {
        votes.add(Numbers.evidence(cell.text()));
      }
    }
  }

  /** Returns the row's finite number, or fails with a message that starts with its place. */
  double read(Row row, Supplier<String> place) {
    Cell cell = row.cell(column);
    String text = cell.text();
    if (!cell.isNumber()) {
      throw new ModelException(
          place.get() + ": '" + text + "' is not a number. Leave only the number in the cell.");
    }
    double value =
        cell.kind() == Cell.Kind.STORED_NUMBER ? Double.parseDouble(text) : written(text, place);
    if (!Double.isFinite(value)) {
      throw new ModelException(place.get() + ": '" + text + "' is too large to compute with.");
    }
    return value;
  }

  private double written(String text, Supplier<String> place) {
    if (mark != DecimalMark.DETECT) {
      if (!Numbers.fits(text, mark)) {
        throw new ModelException(
            Text.format(
                "%s: '%s' does not have the decimal %s that the column is read with. Write all its"
                    + " numbers one way.",
                place.get(), text, mark.name().toLowerCase(Locale.ROOT)));
      }
      return Numbers.value(text, mark);
    }
    double underPoint = Numbers.value(text, DecimalMark.POINT);
    double underComma = Numbers.value(text, DecimalMark.COMMA);
    // Programs that write 1.234 for a thousand and more part their fields by semicolons or tabs.
    if (underPoint == underComma || (commaSeparated && text.indexOf(',') < 0)) {
      return underPoint;
    }
    throw new ModelException(
        Text.format(
            "%s: '%s' is ambiguous: it could be %s or %s. Say which with --decimal point or"
                + " --decimal comma.",
            place.get(), text, Text.number(underPoint, 12), Text.number(underComma, 12)));
  }
}
