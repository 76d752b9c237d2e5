package dev.quintic.examples;

import dev.quintic.Optimizer;
import dev.quintic.model.CompiledModel;
import dev.quintic.model.Parameters;
import dev.quintic.optimization.LeastSquares;
import dev.quintic.optimization.Minimum;
import dev.quintic.optimization.Objective;
import dev.quintic.optimization.Search;
import dev.quintic.optimization.Unknown;
import dev.quintic.steady.SteadySearch;
import dev.quintic.workbench.internal.output.Entry;
import dev.quintic.workbench.internal.output.Results;
import dev.quintic.workbench.internal.output.Table;
import dev.quintic.workbench.internal.output.Terminal;
import dev.quintic.workbench.internal.output.Wording;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Runs every optimiser, from the same seeded starts, on two test functions and on a steady state,
 * and prints how often each reaches the minimum of zero, and at what cost.
 */
public final class OptimizerComparison {
  private static final int TRIALS = 20;
  private static final double REACHED = 1e-6;

  private OptimizerComparison() {}

  /** Prints the table. */
  public static void main(String[] arguments) {
    Terminal terminal = Terminal.system();
    try (Results results = new Results(terminal, Optional.empty())) {
      results.show(table());
    }
    terminal.out().flush();
  }

  /** A row per problem and optimiser. */
  public static Table table() {
    Table table =
        new Table(
            "optimizers",
            "Minima reached in " + TRIALS + " trials",
            "problem",
            "optimizer",
            "reached",
            "median_evaluations");
    LeastSquares rosenbrock = x -> new double[] {10 * (x[1] - x[0] * x[0]), 1 - x[0]};
    Objective rastrigin =
        x -> Arrays.stream(x).map(v -> 10 + v * v - 10 * Math.cos(2 * Math.PI * v)).sum();
    Parameters leisure = CompiledModel.of(LeisureRbc.class).parameters();
    compare(
        table, "Rosenbrock", search -> search.minimize(rosenbrock, randomStart(search.seed(), 3)));
    compare(
        table, "Rastrigin", search -> search.minimize(rastrigin, randomStart(search.seed(), 5.12)));
    compare(
        table,
        "LeisureRbc steady state",
        search -> SteadySearch.run(leisure, Map.of(), search).minimum());
    return table;
  }

  private static void compare(Table table, String problem, Function<Search, Minimum> trial) {
    for (Optimizer optimizer : Optimizer.values()) {
      List<Minimum> found =
          IntStream.rangeClosed(1, TRIALS)
              .mapToObj(seed -> trial.apply(Search.with(optimizer).withSeed(seed)))
              .toList();
      table.row(
          List.of(
              Entry.of(problem),
              Entry.of(Wording.shortName(optimizer)),
              Entry.of(found.stream().filter(minimum -> minimum.value() < REACHED).count()),
              Entry.of(
                  found.stream().mapToInt(Minimum::evaluations).sorted().toArray()[TRIALS / 2])));
    }
  }

  private static List<Unknown> randomStart(long seed, double bound) {
    SplittableRandom random = new SplittableRandom(seed);
    return Stream.of("x", "y")
        .map(
            name ->
                new Unknown(name, bound * (2 * random.nextDouble() - 1), -bound, bound, bound / 2))
        .toList();
  }
}
