package dev.quintic.workbench.output;

import dev.quintic.internal.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Lays a table out for the terminal: text to the left, and numbers aligned on their decimal point.
 */
final class TextTable {
  private TextTable() {}

  static void print(Table table, int mostRows, Terminal terminal) {
    List<List<Entry>> rows = table.rows().subList(0, Math.min(mostRows, table.rows().size()));
    List<List<String>> columns =
        IntStream.range(0, table.columns().size())
            .mapToObj(
                j ->
                    column(
                        table.columns().get(j),
                        rows.stream().map(row -> row.get(j)).toList(),
                        table.digits()))
            .toList();
    terminal.result(table.title());
    for (int i = 0; i <= rows.size(); i++) {
      int line = i;
      terminal.result(
          columns.stream()
              .map(column -> column.get(line))
              .collect(Collectors.joining("  ", "  ", ""))
              .stripTrailing());
    }
    if (rows.size() < table.rows().size()) {
      terminal.result(
          "  ... "
              + Text.count(table.rows().size() - rows.size(), "more row")
              + " in "
              + table.name()
              + ".csv");
    }
    table.notes().forEach(terminal::result);
    terminal.result("");
  }

  private static List<String> column(String heading, List<Entry> entries, int digits) {
    List<String> cells =
        new ArrayList<>(entries.stream().map(entry -> text(entry, digits)).toList());
    boolean numeric = entries.stream().anyMatch(entry -> !(entry instanceof Entry.Words));
    if (numeric) {
      int decimals = cells.stream().mapToInt(TextTable::afterUnits).max().orElse(0);
      cells.replaceAll(cell -> cell + " ".repeat(decimals - afterUnits(cell)));
    }
    cells.add(0, heading);
    int width = cells.stream().mapToInt(String::length).max().orElse(0);
    cells.replaceAll(
        cell ->
            numeric
                ? " ".repeat(width - cell.length()) + cell
                : cell + " ".repeat(width - cell.length()));
    return cells;
  }

  private static int afterUnits(String cell) {
    return cell.matches("-?\\d.*") ? cell.replaceFirst("-?\\d+", "").length() : 0;
  }

  private static String text(Entry entry, int digits) {
    return entry instanceof Entry.Real real
        ? Text.number(real.value(), digits)
        : entry instanceof Entry.Whole whole
            ? Long.toString(whole.value())
            : ((Entry.Words) entry).text();
  }
}
