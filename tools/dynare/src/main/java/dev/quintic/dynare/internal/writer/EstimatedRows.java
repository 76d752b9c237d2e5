package dev.quintic.dynare.internal.writer;

import dev.quintic.dynare.internal.script.Calibration;
import dev.quintic.dynare.internal.script.Host;
import dev.quintic.dynare.internal.syntax.Expr;
import dev.quintic.dynare.internal.syntax.ModFile;
import dev.quintic.dynare.internal.syntax.Statement;
import dev.quintic.dynare.internal.syntax.Statement.Row;
import dev.quintic.dynare.internal.syntax.Symbol;
import dev.quintic.dynare.internal.text.Names;
import dev.quintic.dynare.internal.text.Place;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Reads estimated_params, with its _init and _bounds blocks, as starts and bounds. */
public final class EstimatedRows {
  /**
   * One estimated quantity. A start of NaN means the calibrated value.
   *
   * @param subject a parameter's name, or the pair of shocks whose size is meant
   */
  public record Entry(
      List<String> subject, double start, double lower, double upper, Place place) {}

  private final ModFile file;
  private final Host.Step step;
  private final Map<List<String>, Entry> entries = new LinkedHashMap<>();

  private EstimatedRows(ModFile file, Host.Step step) {
    this.file = file;
    this.step = step;
  }

  /** The quantities that the blocks above a command name. */
  public static List<Entry> of(ModFile file, Host.Step step) {
    EstimatedRows rows = new EstimatedRows(file, step);
    for (Statement statement : step.declarations()) {
      if (statement instanceof Statement.Table table) {

        if (table.head().options().containsKey("use_calibration")) {
          rows.entries.replaceAll(
              (key, e) -> new Entry(key, Double.NaN, e.lower(), e.upper(), e.place()));
        }
        table.rows().forEach(row -> rows.read(table.head().name(), row));
      }
    }
    if (rows.entries.isEmpty()) {
      throw step.command().place().error("Put an estimated_params block before this command.");
    }
    return List.copyOf(rows.entries.values());
  }

  private void read(String block, Row row) {
    List<String> subject = subject(row);
    Entry old = entries.get(subject);
    if (block.equals("estimated_params")) {
      entries.put(subject, declared(subject, row));
    } else if (old == null) {
      throw row.place().error("'%s' is not in estimated_params.", row.names().get(0));
    } else if (block.endsWith("init")) {
      entries.put(
          subject,
          new Entry(subject, cell(row, 0, old.start()), old.lower(), old.upper(), row.place()));
    } else {
      double lower = cell(row, 0, old.lower());
      entries.put(
          subject, new Entry(subject, old.start(), lower, cell(row, 1, old.upper()), row.place()));
    }
  }

  private List<String> subject(Row row) {
    Symbol.Kind kind = row.subject().isEmpty() ? Symbol.Kind.PARAMETER : Symbol.Kind.EXOGENOUS;
    for (String name : row.names()) {
      if (!row.subject().isEmpty() && file.is(name, Symbol.Kind.ENDOGENOUS)) {
        throw row.place()
            .error("Measurement errors are not supported. Add one to '%s' as a shock.", name);
      }
      if (!file.is(name, kind)) {
        throw row.place()
            .error("'%s' is not %s.%s", name, kind, Names.hint(name, file.names(kind)));
      }
    }
    return row.subject().isEmpty()
        ? row.names()
        : Calibration.pair(row.names().get(0), row.names().get(row.names().size() - 1));
  }

  /** A prior gives only its support, and its mean as the start. */
  private Entry declared(List<String> subject, Row row) {
    int prior = 0;
    while (prior < row.cells().size() && shape(row, prior).isEmpty()) {
      prior++;
    }
    if (prior == 2 || prior > 3) {
      throw row.place().error("Write 'name, start;' or 'name, start, lower, upper;'.");
    }
    double lower =
        row.subject().isEmpty() ? Double.NEGATIVE_INFINITY : row.names().size() == 2 ? -1 : 0;
    double upper = row.names().size() == 2 ? 1 : Double.POSITIVE_INFINITY;
    double start = Double.NaN;
    if (prior < row.cells().size()) {
      String shape = shape(row, prior);
      start = cell(row, prior + 1, Double.NaN);
      double reach = Math.sqrt(3) * cell(row, prior + 2, Double.NaN);
      boolean uniform = shape.startsWith("uniform");
      double from = uniform ? start - reach : shape.startsWith("normal") ? lower : 0;
      double to = uniform ? start + reach : shape.startsWith("beta") ? 1 : upper;
      lower = Math.max(lower, cell(row, prior + 3, from));
      upper = Math.min(upper, cell(row, prior + 4, to));
      start = uniform ? (lower + upper) / 2 : start;
    }
    return new Entry(
        subject,
        prior > 0 ? cell(row, 0, start) : start,
        prior > 1 ? Math.max(lower, cell(row, 1, lower)) : lower,
        prior > 1 ? Math.min(upper, cell(row, 2, upper)) : upper,
        row.place());
  }

  private static String shape(Row row, int at) {
    return row.cells().get(at).orElse(null) instanceof Expr.Name name
            && name.name().matches("(?i)\\w*_pdf")
        ? name.name().toLowerCase(Locale.ROOT)
        : "";
  }

  private double cell(Row row, int at, double absent) {
    Optional<Expr> cell = at < row.cells().size() ? row.cells().get(at) : Optional.empty();
    return cell.map(e -> step.values().apply(e, row.place()).require("the estimation"))
        .filter(value -> !value.isNaN())
        .orElse(absent);
  }
}
