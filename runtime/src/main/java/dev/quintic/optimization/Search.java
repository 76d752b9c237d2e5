package dev.quintic.optimization;

import dev.quintic.ConvergenceException;
import dev.quintic.Optimizer;
import dev.quintic.RequestException;
import dev.quintic.internal.Text;
import dev.quintic.optimization.internal.Box;
import dev.quintic.optimization.internal.Run;
import dev.quintic.optimization.internal.SearchLimits;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/**
 * How to search for a minimum. The same settings give the same result on any number of threads.
 *
 * @param optimizer the algorithm
 * @param restarts how often it starts anew from its best point; a local one stops when that no
 *     longer helps
 * @param starts the number of starting points: the given one, and seeded random ones within bounds
 * @param evaluations the most evaluations of one run; a run that needs more goes on as its restart
 * @param tolerance a run ends when the value, or the point, changes by less than this share
 * @param population the points in a generation of CMA-ES, or in the swarm
 * @param seed the seed of every random choice
 */
public record Search(
    Optimizer optimizer,
    int restarts,
    int starts,
    int evaluations,
    double tolerance,
    int population,
    long seed)
    implements Serializable {
  /** Checks the settings. */
  public Search {
    SearchLimits.require(restarts, starts, evaluations, tolerance, population);
  }

  /**
   * Two restarts, one start, 5,000 evaluations, a tolerance of 1e-6, a population of 50, seed 1.
   */
  public static Search with(Optimizer optimizer) {
    return new Search(optimizer, 2, 1, 5000, 1e-6, 50, 1);
  }

  /** Returns these settings with another algorithm. */
  public Search withOptimizer(Optimizer value) {
    return new Search(value, restarts, starts, evaluations, tolerance, population, seed);
  }

  /** Returns these settings with another number of restarts. */
  public Search withRestarts(int value) {
    return new Search(optimizer, value, starts, evaluations, tolerance, population, seed);
  }

  /** Returns these settings with another number of starting points. */
  public Search withStarts(int value) {
    return new Search(optimizer, restarts, value, evaluations, tolerance, population, seed);
  }

  /** Returns these settings with another limit on evaluations. */
  public Search withEvaluations(int value) {
    return new Search(optimizer, restarts, starts, value, tolerance, population, seed);
  }

  /** Returns these settings with another tolerance. */
  public Search withTolerance(double value) {
    return new Search(optimizer, restarts, starts, evaluations, value, population, seed);
  }

  /** Returns these settings with another population. */
  public Search withPopulation(int value) {
    return new Search(optimizer, restarts, starts, evaluations, tolerance, value, seed);
  }

  /** Returns these settings with another seed. */
  public Search withSeed(long value) {
    return new Search(optimizer, restarts, starts, evaluations, tolerance, population, value);
  }

  /** Searches on the calling thread. */
  public Minimum minimize(Objective objective, List<Unknown> unknowns) {
    return minimize(objective, unknowns, Workers.sequential());
  }

  /**
   * Searches, with starts, populations and finite differences spread over the workers.
   *
   * @throws ConvergenceException if no point with a finite value was found
   */
  public Minimum minimize(Objective objective, List<Unknown> unknowns, Workers workers) {
    if (unknowns.isEmpty()) {
      throw new RequestException("A search needs at least one unknown.");
    }
    Box box = new Box(unknowns);
    Run[] runs = new Run[starts];
    workers.run(
        starts,
        i -> {
          runs[i] = new Run(this, objective, box, workers, i);
          runs[i].search();
        });
    Run best = runs[0];
    int tried = 0;
    int rejected = 0;
    for (Run run : runs) {
      best = run.bestValue() < best.bestValue() ? run : best;
      tried += run.evaluations();
      rejected += run.rejected();
    }
    if (!Double.isFinite(best.bestValue())) {
      throw new ConvergenceException(
          Text.format(
              "The objective is not finite at any of the %d points tried. Start elsewhere.",
              tried));
    }
    return new Minimum(
        Arrays.stream(best.best()).boxed().toList(),
        best.bestValue(),
        best.converged(),
        tried,
        rejected);
  }
}
