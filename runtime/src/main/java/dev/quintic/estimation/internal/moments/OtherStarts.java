package dev.quintic.estimation.internal.moments;

import dev.quintic.optimization.Minimum;
import dev.quintic.optimization.Unknown;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** Looks for a lower minimum of a step's objective, since a false minimum looks like a misfit. */
public final class OtherStarts {
  private static final int STARTS = 2;
  private static final int MOST_DRAWS = 20;

  /** A point is better if it lowers Q by this share. */
  private static final double BETTER = 0.02;

  private OtherStarts() {}

  /** The best point from seeded starts around the declared one, if it beats the step's own. */
  public static Optional<Minimum> betterThan(Problem problem, StepSearch step) {
    SplittableRandom random = new SplittableRandom(problem.settings().seed() + step.number);
    Distance distance = new Distance(problem, step.root, "other starts");
    return Stream.generate(() -> draw(problem.parameters(), random))
        .limit(MOST_DRAWS)
        .filter(start -> problem.model().at(start).rejection() == null)
        .limit(STARTS)
        .toList()
        .stream()
        .map(
            start ->
                problem
                    .quickSearch()
                    .minimize(distance, problem.startingAt(start), problem.workers()))
        .filter(found -> found.value() < (1 - BETTER) * step.minimum.value())
        .min(Comparator.comparingDouble(Minimum::value));
  }

  /**
   * Uniform within two search widths of the start, and short of the bounds. Wider draws mostly give
   * economies so wild that they are slow to solve.
   */
  private static double[] draw(List<Unknown> parameters, SplittableRandom random) {
    double[] start = new double[parameters.size()];
    for (int j = 0; j < start.length; j++) {
      Unknown p = parameters.get(j);
      double below = Math.min(2 * p.effectiveWidth(), 0.9 * (p.start() - p.lower()));
      double above = Math.min(2 * p.effectiveWidth(), 0.9 * (p.upper() - p.start()));
      start[j] = p.start() - below + random.nextDouble() * (below + above);
    }
    return start;
  }
}
