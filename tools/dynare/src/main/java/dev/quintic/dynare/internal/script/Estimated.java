package dev.quintic.dynare.internal.script;

import dev.quintic.dynare.internal.matlab.Value;
import dev.quintic.dynare.internal.syntax.Statement;
import dev.quintic.dynare.internal.syntax.Symbol;
import dev.quintic.dynare.internal.text.Notes;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** The statements that describe an estimation, as far as the file has come. */
final class Estimated {
  private final State state;
  private final Notes notes;
  private final List<Statement> declarations = new ArrayList<>();

  Estimated(State state, Notes notes) {
    this.state = state;
    this.notes = notes;
  }

  List<Statement> declarations() {
    state.meter.accept(declarations.size());
    return List.copyOf(declarations);
  }

  void declare(Statement statement) {
    state.meter.accept(4.0 + declarations.size() / 16.0);
    if (statement instanceof Statement.Table table) {
      String block = table.head().name();
      if (block.equals("estimated_params_remove")) {
        table.rows().forEach(this::remove);
        return;
      }
      if (table.head().options().containsKey("overwrite")) {
        declarations.removeIf(Statement.Table.class::isInstance);
      } else if (block.equals("estimated_params") && !rows().isEmpty() && estimatesByMoments()) {
        notes.warn(
            table.place(),
            "This block adds to the one before it, as in Dynare 6. Dynare 5 estimates only the last"
                + " block.");
      }
    }
    declarations.add(statement);
  }

  private boolean estimatesByMoments() {
    List<Statement> all = state.file.allStatements();
    state.meter.accept(all.size() / 16.0);
    return all.stream()
        .anyMatch(s -> s instanceof Statement.Command c && c.name().equals("method_of_moments"));
  }

  private List<Statement.Row> rows() {
    List<Statement.Row> rows = new ArrayList<>();
    for (Statement statement : declarations) {
      if (statement instanceof Statement.Table table) {
        rows.addAll(table.rows());
      }
    }
    state.meter.accept(rows.size() + (double) declarations.size());
    return rows;
  }

  private void remove(Statement.Row gone) {
    Predicate<Statement.Row> same =
        row ->
            row.subject().equals(gone.subject())
                && Set.copyOf(row.names()).equals(Set.copyOf(gone.names()));
    if (rows().stream().noneMatch(same)) {
      throw gone.place().error("'%s' is not in estimated_params.", gone.names().get(0));
    }
    declarations.replaceAll(
        statement ->
            statement instanceof Statement.Table table
                ? new Statement.Table(
                    table.head(),
                    table.rows().stream().filter(same.negate()).toList(),
                    table.place())
                : statement);
  }

  /** Goes on with estimates: parameters by one name, covariances by two. */
  void adopt(Map<List<String>, Double> estimates) {
    estimates.forEach(
        (names, value) -> {
          if (names.size() == 1) {
            state.setParameter(names.get(0), Quantity.of(value));
          } else {
            state.setCovariance(names.get(0), names.get(1), Quantity.of(value));
          }
        });
  }

  /** Makes unknown what an estimation would have chosen. */
  void forget(Value.Unknown cause) {
    Quantity missing = new Quantity.Missing(cause);
    for (Statement.Row row : rows()) {
      String first = row.names().get(0);
      if (state.file.is(first, Symbol.Kind.PARAMETER)) {
        state.setParameter(first, missing);
      } else if (state.file.is(first, Symbol.Kind.EXOGENOUS)) {
        state.setCovariance(first, row.names().get(row.names().size() - 1), missing);
      }
    }
  }
}
