package dev.quintic.workbench.internal.estimation;

import dev.quintic.SolutionMethod;
import dev.quintic.estimation.EstimationResult;
import dev.quintic.estimation.EstimationSettings;
import dev.quintic.estimation.Replicas;
import dev.quintic.estimation.Step;
import dev.quintic.internal.Text;
import dev.quintic.simulation.SolveSettings;
import dev.quintic.workbench.internal.output.Entry;
import dev.quintic.workbench.internal.output.Results;
import dev.quintic.workbench.internal.output.Table;
import dev.quintic.workbench.internal.output.Terminal;
import dev.quintic.workbench.internal.output.Wording;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Shows an estimation in the terminal, and saves its files. */
public final class EstimationReport {
  /** Starts the names of an unfinished search's files, so that they replace no finished one's. */
  static final String UNCONVERGED = "unconverged-";

  private EstimationReport() {}

  /** Says what is estimated, on which data and how. */
  public static void introduce(EstimationJob job, Terminal terminal) {
    terminal.result("Simulated method of moments for " + job.parameters().model().name());
    terminal.result("  Data:       " + job.sample());
    describe(job.solve(), job.settings(), terminal);
  }

  static String describe(SolveSettings solve) {
    String unit = solve.method() == SolutionMethod.PROJECTION ? ", degree " : ", order ";
    return Wording.word(solve.method()) + (solve.order() > 0 ? unit + solve.order() : "");
  }

  static void describe(SolveSettings solve, EstimationSettings settings, Terminal terminal) {
    Replicas replicas = settings.replicas();
    terminal.result(
        "  Observed:   "
            + String.join(
                "\n              ",
                settings.observables().stream().map(o -> o.name() + ": " + o.describe()).toList()));
    terminal.result("  Solution:   " + describe(solve));
    terminal.result(
        Text.format(
            "  Simulation: %s, burn-in %d, seed %d",
            replicas.separate()
                ? Text.count(replicas.count(), "path")
                : "one path, tau " + Text.number(replicas.tau()),
            replicas.burnIn(),
            settings.seed()));
    terminal.result(
        Text.format(
            "  Search:     %s from %s",
            Wording.shortName(settings.search().optimizer()),
            String.join(
                ", ",
                settings.parameters().stream()
                    .map(u -> u.name() + " = " + Text.number(u.start()))
                    .toList())));
    terminal.result("");
  }

  /** Shows every step, saves the files, warns, and returns whether the last search converged. */
  public static boolean publish(
      EstimationJob job, EstimationResult result, Results results, Terminal terminal) {
    boolean converged = result.last().effort().converged();
    String prefix = converged ? "" : UNCONVERGED;
    Table parameters =
        new Table(
            prefix + "parameters",
            "All parameters, at the last step's estimates",
            "name",
            "value",
            "kind");
    result
        .parameters()
        .forEach(
            p ->
                parameters.row(
                    List.of(
                        Entry.of(p.name()),
                        Entry.of(p.value()),
                        Entry.of(Wording.word(p.kind())))));
    result.notes().forEach(parameters::note);
    results.add(parameters);
    for (Step step : result.steps()) {
      StepTables tables = new StepTables(job, result, step, prefix);
      for (Table table :
          List.of(
              tables.summary(),
              tables.sensitivity(),
              tables.fit(),
              tables.estimates(),
              tables.tests())) {
        if (!table.rows().isEmpty()) {
          results.show(table);
        }
        if (step.number() == result.last().number()) {
          results.save(table);
        }
      }
    }
    results.save(StepTables.allSteps(result, prefix));
    results.file(
        prefix + ResultFile.NAME, path -> Files.writeString(path, ResultFile.text(job, result)));
    warn(result, terminal);
    return converged;
  }

  private static void warn(EstimationResult result, Terminal terminal) {
    Map<String, List<String>> steps = new LinkedHashMap<>();
    for (Step step : result.steps()) {
      step.warnings()
          .forEach(
              w ->
                  steps
                      .computeIfAbsent(w.message(), m -> new ArrayList<>())
                      .add(Integer.toString(step.number())));
    }
    steps.forEach(
        (message, numbers) ->
            terminal.warn(
                (numbers.size() == 1 ? "step " : "steps ") + Text.list(numbers) + ": " + message));
  }
}
