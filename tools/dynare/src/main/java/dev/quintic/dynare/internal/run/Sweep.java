package dev.quintic.dynare.internal.run;

import dev.quintic.QuinticException;
import dev.quintic.dynare.internal.script.Calibration;
import dev.quintic.dynare.internal.script.Host;
import dev.quintic.internal.Text;
import dev.quintic.workbench.internal.output.Entry;
import dev.quintic.workbench.internal.output.Table;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Which commands have found a solution, in a file that goes on after one that has not. */
final class Sweep {
  /** A stoch_simul, with its parameters and Dynare's number for its outcome. */
  private record Point(Calibration calibration, int info) {}

  private final List<Point> points = new ArrayList<>();
  private final Set<String> solved = new HashSet<>();
  private final Map<String, QuinticException> failures = new LinkedHashMap<>();

  void succeeded(Host.Step step) {
    solved.add(step.command().name());
    add(step, 0);
  }

  /** Keeps the failure, and returns a warning of it. */
  String failed(Host.Step step, QuinticException failure, int info) {
    String name = step.command().name();
    failures.putIfAbsent(name, failure);
    add(step, info);
    return failure.getMessage()
        + (name.equals("stoch_simul")
            ? Text.format(
                "\nThe file goes on without tables for this, its stoch_simul number %d.",
                points.size())
            : "\nThe file goes on without this " + name + ".");
  }

  private void add(Host.Step step, int info) {
    if (step.command().name().equals("stoch_simul")) {
      points.add(new Point(step.calibration(), info));
    }
  }

  /** A failure of a command that has never succeeded. */
  Optional<QuinticException> lasting() {
    return failures.keySet().stream()
        .filter(name -> !solved.contains(name))
        .findFirst()
        .map(failures::get);
  }

  /** If some stoch_simul has failed: each one's outcome, with the parameters that have moved. */
  Optional<Table> table(List<String> parameters) {
    if (!failures.containsKey("stoch_simul")) {
      return Optional.empty();
    }
    List<String> moved =
        parameters.stream()
            .filter(
                name ->
                    points.stream()
                            .mapToDouble(p -> p.calibration().parameter(name))
                            .distinct()
                            .count()
                        > 1)
            .toList();
    List<String> columns =
        Stream.concat(Stream.of("stoch_simul", "info", "table number"), moved.stream()).toList();
    Table table = new Table("sweep", "Outcome of each stoch_simul", columns);
    long tables = 0;
    for (Point point : points) {
      List<Entry> row = new ArrayList<>();
      row.add(Entry.of(table.rows().size() + 1L));
      row.add(Entry.of((long) point.info()));
      row.add(point.info() == 0 ? Entry.of(++tables) : Entry.NONE);
      for (String name : moved) {
        double value = point.calibration().parameter(name);
        row.add(Double.isNaN(value) ? Entry.NONE : Entry.of(value));
      }
      table.row(row);
    }
    return Optional.of(
        table.note(
            "info is 0 for a solution, 3 for no stable one, 4 for many, and 19 or 20 for no steady"
                + " state."));
  }
}
