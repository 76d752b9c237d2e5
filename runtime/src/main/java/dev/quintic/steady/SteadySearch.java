package dev.quintic.steady;

import dev.quintic.RequestException;
import dev.quintic.model.Parameters;
import dev.quintic.optimization.LeastSquares;
import dev.quintic.optimization.Minimum;
import dev.quintic.optimization.Search;
import dev.quintic.optimization.Unknown;
import dev.quintic.steady.internal.Frame;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Looks for the steady state with a general optimiser, where the usual solver fails or to compare
 * optimisers. The search minimises the squared static residuals, each over its equation's largest
 * term at the guesses. Newton's method then finishes from its best point, and the result is
 * verified.
 */
public final class SteadySearch {
  private final SteadyProblem problem;
  private final Minimum minimum;

  private SteadySearch(SteadyProblem problem, Minimum minimum) {
    this.problem = problem;
    this.minimum = minimum;
  }

  /** Searches over whatever the model's own steady-state methods leave open, within its bounds. */
  public static SteadySearch run(
      Parameters parameters, Map<String, Double> guesses, Search search) {
    SteadyProblem problem = new SteadyProblem(parameters, guesses);
    if (problem.unknowns.length == 0) {
      throw new RequestException(
          parameters.model().name()
              + " gives its whole steady state in closed form, so there is nothing to search for.");
    }
    StaticSystem system = problem.system;
    system.admitNegativeLogs(problem.start);
    system.evaluate(problem.start);
    double[] scales =
        Arrays.stream(system.report, system.size, system.size + system.active)
            .map(term -> Double.isFinite(term) ? Frame.size(term) : 1)
            .toArray();
    LeastSquares misfit =
        x -> {
          system.evaluate(point(problem, x));
          return IntStream.range(0, scales.length)
              .mapToDouble(i -> system.report[i] / scales[i])
              .toArray();
        };
    List<Unknown> unknowns =
        Arrays.stream(problem.unknowns)
            .mapToObj(
                v ->
                    new Unknown("unknown " + v, problem.start[v], system.lower[v], system.upper[v]))
            .toList();
    return new SteadySearch(problem, search.minimize(misfit, unknowns));
  }

  private static double[] point(SteadyProblem problem, double[] open) {
    double[] x = problem.start.clone();
    for (int j = 0; j < open.length; j++) {
      x[problem.unknowns[j]] = open[j];
    }
    return x;
  }

  /** Where the optimiser itself ended. */
  public Minimum minimum() {
    return minimum;
  }

  /**
   * Finishes and verifies the steady state.
   *
   * @throws dev.quintic.ConvergenceException if there is none near the optimiser's best point
   */
  public SteadyPoint steadyState() {
    double[] x = point(problem, minimum.toArray());
    problem.whole().solve(x);
    return Verification.of(problem, x, false);
  }
}
