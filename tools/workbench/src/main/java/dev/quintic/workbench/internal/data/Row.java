package dev.quintic.workbench.internal.data;

import java.util.List;
import java.util.function.Predicate;

/**
 * One row of a file.
 *
 * @param number its line, or its row in the sheet, from 1
 * @param cells its cells
 */
record Row(int number, List<Cell> cells) {
  Cell cell(int column) {
    return column < cells.size() ? cells.get(column) : Cell.EMPTY;
  }

  boolean any(Predicate<Cell> test) {
    for (Cell cell : cells) {
      if (test.test(cell)) {
        return true;
      }
    }
    return false;
  }

  boolean isBlank() {
    return !any(cell -> cell.kind() != Cell.Kind.EMPTY);
  }

  /** Spreadsheet errors such as #REF! also start with a hash, but are cells of the table. */
  boolean isComment() {
    String first = cell(0).text();
    return cell(0).isText() && first.startsWith("#") && !first.matches("#[A-Z/0]+[!?]");
  }
}
