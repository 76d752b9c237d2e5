package dev.quintic.workbench.internal.commands;

import dev.quintic.RequestException;
import dev.quintic.model.TimeSeries;
import dev.quintic.paths.Experiment;
import dev.quintic.paths.Foresight;
import dev.quintic.paths.PathSettings;
import dev.quintic.steady.SteadyPoint;
import dev.quintic.steady.SteadySolver;
import dev.quintic.workbench.internal.data.DataFile;
import dev.quintic.workbench.internal.data.ReadOptions;
import dev.quintic.workbench.internal.output.Chart;
import dev.quintic.workbench.internal.output.Entry;
import dev.quintic.workbench.internal.output.Table;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The command {@code foresight}. */
final class ForesightCommand extends ModelCommand {
  private static final int ROWS_SHOWN = 30;
  private static final int USUAL_PERIODS = 200;

  @picocli.CommandLine.Parameters(
      paramLabel = "SCENARIO",
      description =
          "A scenario of the model, or a file of exogenous paths. Default: all of the model's.")
  private List<String> listed = new ArrayList<>();

  @Option(
      names = "--scenario",
      split = ",",
      paramLabel = "SCENARIO",
      description = "The same, as an option. May be repeated.")
  private List<String> named = new ArrayList<>();

  @Option(names = "--periods", paramLabel = "N", description = "The periods to solve.")
  private @Nullable Integer periods;

  @Mixin private final InitialOption initial = new InitialOption();

  @Mixin private final TransformedOption transformed = new TransformedOption();

  @Mixin private final ReadOptions reading = new ReadOptions();

  /** Found when a scenario first needs it. */
  private @Nullable SteadyPoint steady;

  @Override
  protected void run(Job job) {
    List<ShockFiles.Plan> plans = plans(job);
    int count =
        periods != null
            ? periods
            : plans.stream().mapToInt(plan -> plan.experiment().periods()).max().orElseThrow();
    PathSettings settings = job.pathSettings(Foresight.settings(job.model()));
    Map<String, Double> past = initial.levels(job);
    Map<String, TimeSeries> paths = new LinkedHashMap<>();
    for (ShockFiles.Plan plan : plans) {
      Experiment experiment = plan.experiment().periods(count);
      past.forEach(experiment::initial);
      Foresight.Result result =
          plan.baselines().isEmpty() && Experiment.givesItsEnds(job.model(), experiment.name())
              ? Foresight.between(job.values().parameters(), experiment, settings)
              : Foresight.solve(
                  plan.baselines().isEmpty()
                      ? steady(job)
                      : SteadySolver.afterChange(steady(job), plan.baselines()),
                  experiment,
                  settings);
      result.warnings().forEach(job.terminal()::warn);
      if (paths.put(result.name(), transformed.given() ? result.transformed() : result.path())
          != null) {
        throw new RequestException("Two scenarios are named '" + result.name() + "'. Rename one.");
      }
    }
    job.results().add(table(job, "paths", paths).showAtMost(ROWS_SHOWN));
    job.selection().remarkOnTrends(job.terminal());
    job.results().chart(() -> chart(job, paths));
    if (paths.size() > 1) {
      paths.forEach(
          (name, path) -> job.results().save(table(job, "paths-" + name, Map.of(name, path))));
    }
  }

  private SteadyPoint steady(Job job) {
    if (steady == null) {
      steady = SteadySolver.solve(job.values().parameters());
    }
    return steady;
  }

  private List<ShockFiles.Plan> plans(Job job) {
    List<String> declared = Experiment.declared(job.model());
    List<String> asked = Stream.concat(listed.stream(), named.stream()).toList();
    if (asked.isEmpty() && initial.given() && declared.size() != 1) {
      return List.of(
          new ShockFiles.Plan(new Experiment(job.model(), "transition", USUAL_PERIODS), Map.of()));
    }
    if (asked.isEmpty() && declared.isEmpty()) {
      throw new RequestException(
          job.model().name()
              + " has no @Scenario method. Name a file of exogenous paths, or give --initial"
              + " NAME=VALUE.");
    }
    List<ShockFiles.Plan> plans = new ArrayList<>();
    for (String scenario : asked.isEmpty() ? declared : asked) {
      if (Experiment.givesItsEnds(job.model(), scenario)) {
        plans.add(
            new ShockFiles.Plan(
                Experiment.declared(job.values().parameters(), scenario), Map.of()));
      } else if (declared.contains(scenario)
          || !(scenario.matches(".*[./\\\\].*") || Files.exists(Path.of(scenario)))) {
        plans.add(new ShockFiles.Plan(Experiment.declared(steady(job), scenario), Map.of()));
      } else {
        DataFile file = DataFile.read(Path.of(scenario), reading.settings());
        plans.add(
            ShockFiles.scenario(
                file, scenario.replaceFirst(".*[/\\\\]", "").replaceFirst("\\.[^.]*$", ""), job));
      }
    }
    return plans;
  }

  /** Shocks and exogenous variables that never move get no panel, unless it is asked for. */
  private Chart chart(Job job, Map<String, TimeSeries> paths) {
    List<String> all = paths.values().iterator().next().names();
    List<String> names =
        Arrays.stream(job.selection().chosen(all))
            .mapToObj(all::get)
            .filter(
                name ->
                    !job.selection().panels().isEmpty()
                        || job.model().variables().contains(name)
                        || paths.values().stream()
                                .flatMapToDouble(path -> Arrays.stream(path.column(name)))
                                .distinct()
                                .count()
                            > 1)
            .toList();
    return Panels.paths(
        job,
        "Perfect foresight: " + String.join(", ", paths.keySet()),
        transformed.given() ? "In the units of the approximation" : "Levels",
        names,
        paths);
  }

  /** With several scenarios, each variable has a column per scenario, named variable:scenario. */
  private static Table table(Job job, String file, Map<String, TimeSeries> paths) {
    TimeSeries first = paths.values().iterator().next();
    List<String> names = new ArrayList<>(List.of("period"));
    List<double[]> columns = new ArrayList<>();
    for (int i : job.selection().chosen(first.names())) {
      String variable = first.names().get(i);
      paths.forEach(
          (scenario, path) -> {
            names.add(paths.size() == 1 ? variable : variable + ":" + scenario);
            columns.add(path.column(variable));
          });
    }
    Table table = new Table(file, "Perfect foresight: " + String.join(", ", paths.keySet()), names);
    for (int t = 0; t < first.periods(); t++) {
      int period = t;
      table.row(
          Entry.of((long) t), columns.stream().mapToDouble(column -> column[period]).toArray());
    }
    return table.even(6);
  }
}
