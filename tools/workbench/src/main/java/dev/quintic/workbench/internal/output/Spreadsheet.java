package dev.quintic.workbench.internal.output;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;

/** Writes a workbook with a sheet per table. Text goes in as strings, and never as a formula. */
final class Spreadsheet {
  private static final int LONGEST_NAME = 28;
  private static final int LONGEST_TEXT = 32_767;

  private Spreadsheet() {}

  static void write(List<Table> tables, Path file) throws IOException {
    try (OutputStream out = Files.newOutputStream(file);
        Workbook book = new Workbook(out, "Quintic", null)) {
      Set<String> taken = new HashSet<>();
      for (Table table : tables) {
        String stem = cut(table.name().replaceAll("[^\\p{L}\\p{N}_-]", "_"), LONGEST_NAME);
        String name = stem;
        for (int copy = 2; !taken.add(name.toLowerCase(Locale.ROOT)); copy++) {
          name = stem + copy;
        }
        fill(book.newWorksheet(name), table);
      }
    }
  }

  private static void fill(Worksheet sheet, Table table) throws IOException {
    int columns = table.columns().size();
    if (columns > Worksheet.MAX_COLS
        || table.rows().size() + table.notes().size() + 3 > Worksheet.MAX_ROWS) {
      throw new IOException(
          "the table '" + table.name() + "' is too large for xlsx, so leave that format out");
    }
    for (int j = 0; j < columns; j++) {
      sheet.value(0, j, text(table.columns().get(j)));
      sheet.style(0, j).bold().set();
      sheet.width(j, Math.min(40, Math.max(14, table.columns().get(j).length() + 2)));
    }
    sheet.freezePane(1, 1);
    int row = 1;
    for (List<Entry> entries : table.rows()) {
      for (int j = 0; j < columns; j++) {
        Entry entry = entries.get(j);
        if (entry instanceof Entry.Real real && Double.isFinite(real.value())) {
          sheet.value(row, j, real.value());
        } else if (entry instanceof Entry.Real real) {
          sheet.value(row, j, Double.toString(real.value()));
        } else if (entry instanceof Entry.Whole whole) {
          sheet.value(row, j, whole.value());
        } else if (entry instanceof Entry.Words words && !words.text().isEmpty()) {
          sheet.value(row, j, text(words.text()));
        }
      }
      row++;
    }
    sheet.value(++row, 0, text(table.title()));
    for (String note : table.notes()) {
      sheet.value(++row, 0, text(note));
    }
  }

  private static String text(String text) {
    return Escape.plain(cut(text, LONGEST_TEXT));
  }

  private static String cut(String text, int length) {
    return text.substring(0, Math.min(length, text.length()));
  }
}
