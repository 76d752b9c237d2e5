package dev.quintic.workbench.internal.commands;

import dev.quintic.RequestException;
import dev.quintic.analysis.MomentSettings;
import dev.quintic.analysis.Moments;
import dev.quintic.analysis.Units;
import dev.quintic.model.CompiledModel;
import dev.quintic.perturbation.internal.Expander;
import dev.quintic.perturbation.internal.Expansion;
import dev.quintic.policy.Policy;
import dev.quintic.simulation.Simulator;
import dev.quintic.simulation.SolveSettings;
import dev.quintic.steady.SteadyPoint;
import dev.quintic.workbench.internal.output.Chart;
import dev.quintic.workbench.internal.output.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options and the chart of policy functions against one state, by method. */
final class PolicyChart {
  private static final int POINTS = 25;

  @Option(
      names = "--against",
      paramLabel = "STATE",
      description =
          "Tabulate and chart the policy against this state. Default with --report: the first.")
  private @Nullable String against;

  @Option(
      names = "--between",
      paramLabel = "LOW:HIGH",
      description = "The state's levels. Default: 4 standard deviations each way.")
  private @Nullable String between;

  @Option(
      names = "--compare",
      split = ",",
      paramLabel = "METHOD[:K]",
      description = "The methods to set beside it. Default: order 1.")
  private List<String> compare = new ArrayList<>();

  boolean given() {
    return against != null || between != null || !compare.isEmpty();
  }

  void add(Job job, Policy policy, SolveSettings settings) {
    CompiledModel model = job.model();
    if (!given() && (!job.results().hasReport() || model.states().isEmpty())) {
      return;
    }
    SteadyPoint steady = policy.steadyState();
    int position =
        Expander.transition(steady)
            .state(
                Objects.requireNonNullElse(
                    against, model.states().stream().findFirst().orElse("")));
    String state = model.states().get(position);
    double[] ends =
        between == null ? range(steady, position) : Assignments.interval("--between", between);
    if (!Double.isFinite(ends[1] - ends[0])) {
      throw new RequestException("--between needs both ends.");
    }
    double[] grid =
        IntStream.range(0, POINTS)
            .mapToDouble(i -> ends[0] + i * (ends[1] - ends[0]) / (POINTS - 1))
            .toArray();
    Map<String, List<Map<String, Double>>> byMethod = new LinkedHashMap<>();
    Stream<Policy> others =
        (compare.isEmpty() ? List.of("perturbation:1") : compare)
            .stream()
                .flatMap(
                    word ->
                        AccuracyCommand.methods(word, settings.with(settings.method(), 0), model))
                .map(
                    method -> {
                      job.unused().use(MethodOptions.relevantTo(method.method()));
                      return method.solve(steady);
                    });
    Stream.concat(Stream.of(policy), others)
        .forEach(
            each ->
                byMethod.putIfAbsent(
                    each.describe(),
                    Arrays.stream(grid)
                        .mapToObj(level -> Simulator.valueAt(each, Map.of(state, level)))
                        .toList()));
    List<String> names =
        Arrays.stream(job.selection().chosen(model.variables()))
            .mapToObj(model.variables()::get)
            .toList();
    Table table =
        new Table(
            "policy-functions",
            "Policy functions against " + state,
            Stream.concat(Stream.of("method", "state:" + state), names.stream()).toList());
    byMethod.forEach(
        (method, points) -> {
          for (int i = 0; i < POINTS; i++) {
            Map<String, Double> point = points.get(i);
            table.row(
                method,
                DoubleStream.concat(
                        DoubleStream.of(grid[i]),
                        names.stream().mapToDouble(name -> point.getOrDefault(name, Double.NaN)))
                    .toArray());
          }
        });
    if (job.results().hasReport()) {
      job.results().save(table);
    } else {
      job.results().add(table.showAtMost(POINTS));
    }
    Function<String, List<Chart.Line>> lines =
        name ->
            byMethod.entrySet().stream()
                .map(
                    method ->
                        Chart.Line.of(
                            method.getKey(),
                            grid,
                            method.getValue().stream()
                                .mapToDouble(point -> point.getOrDefault(name, Double.NaN))
                                .toArray()))
                .toList();
    job.results()
        .chart(
            () ->
                new Chart(
                    table.name(),
                    table.title(),
                    "Levels, with the other states at rest",
                    state,
                    Panels.of(job, model, names, Chart.Kind.LINES, lines)));
  }

  /** Four first-order standard deviations each way, or a tenth of the level if there is none. */
  private static double[] range(SteadyPoint steady, int state) {
    Expansion linear = Expander.solve(steady, 1);
    CompiledModel model = steady.model();
    int variable = linear.transition().variable(state);
    if (variable < 0) {
      int shock = model.shock(model.states().get(state));
      double std = Math.sqrt(steady.shocks().covariance()[shock][shock]);
      return std > 0 ? new double[] {-4 * std, 4 * std} : new double[] {-0.1, 0.1};
    }
    double reach = 0.1 * steady.frame().unit(variable);
    if (variable < model.variables().size()) {
      String name = model.variables().get(variable);
      double std =
          Moments.of(
                  linear,
                  MomentSettings.usual()
                      .withVariables(List.of(name))
                      .withUnits(Units.TRANSFORMED)
                      .withLags(0))
              .std(name)
              .value();
      reach = std > 0 ? Math.min(4 * std, 0.5 * steady.frame().unit(variable)) : reach;
    }
    double[] ends = new double[2];
    for (int end = 0; end < 2; end++) {
      double[] values = steady.transformed();
      values[variable] += (2 * end - 1) * reach;
      ends[end] = steady.frame().toLevels(values)[variable];
    }
    Arrays.sort(ends);
    return ends;
  }
}
