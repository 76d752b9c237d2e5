package dev.quintic.steady;

import dev.quintic.internal.Dense;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.hipparchus.util.MathArrays;

/**
 * A unit root leaves a continuum of steady states, and a search ends at an arbitrary one. This
 * chooses the one at which the open states, such as a country's debt, are at their guesses.
 */
final class Continuum {
  /** The share of a column, of length near 1, that may be left by rounding alone. */
  private static final double DEPENDENT = 1e-10;

  private Continuum() {}

  /** Moves the point there if it can, and returns the open variables. */
  static List<Integer> settle(SteadyProblem problem, double[] found) {
    // A Jacobian that is regular in one choice of units leaves nothing open.
    StaticSystem.Tiny view = problem.system.tiny;
    problem.system.tiny = StaticSystem.Tiny.ZEROS;
    List<Integer> open = open(problem, found);
    problem.system.tiny = view;
    open = open.isEmpty() || view == StaticSystem.Tiny.ZEROS ? open : open(problem, found);
    if (open.isEmpty()) {
      return open;
    }
    double[] x = found.clone();
    for (int v : open) {
      x[v] = problem.start[v];
    }
    int[] others =
        Arrays.stream(problem.unknowns)
            .boxed()
            .filter(Predicate.not(open::contains))
            .mapToInt(v -> v)
            .toArray();
    int[] equations = IntStream.range(0, problem.system.active).toArray();
    // More is open where the economy has shrunk to nothing, as a level left at zero can make it.
    boolean atGuesses =
        (others.length == 0
                ? problem.system.holds(x)
                : new BlockNewton(problem.system, equations, others).solve(x))
            && open(problem, x).equals(open);
    if (atGuesses) {
      System.arraycopy(x, 0, found, 0, x.length);
    }
    return open;
  }

  /**
   * The variables whose columns of the Jacobian are combinations of earlier ones, by Gram-Schmidt.
   * States come last, so that they are the ones found.
   */
  private static List<Integer> open(SteadyProblem problem, double[] x) {
    int[] unknowns = problem.unknowns;
    if (unknowns.length == 0) {
      return List.of();
    }
    double[][] columns = problem.whole().slopes(x);
    List<double[]> basis = new ArrayList<>();
    List<Integer> open = new ArrayList<>();
    for (boolean states : new boolean[] {false, true}) {
      for (int j = 0; j < unknowns.length; j++) {
        if (problem.system.isState(unknowns[j]) == states && !extend(basis, columns[j]) && states) {
          open.add(unknowns[j]);
        }
      }
    }
    return open;
  }

  /** Takes from a column its part in the span of an orthonormal basis. */
  static void removeFrom(double[] column, List<double[]> basis) {
    for (double[] earlier : basis) {
      Dense.addScaled(column, -Dense.dot(earlier, column, 0, column.length), earlier);
    }
  }

  /** Adds what is left of a column to the basis, unless that is rounding. */
  static boolean extend(List<double[]> basis, double[] column) {
    removeFrom(column, basis);
    double length = MathArrays.safeNorm(column);
    if (length <= DEPENDENT) {
      return false;
    }
    Arrays.setAll(column, i -> column[i] / length);
    basis.add(column);
    return true;
  }
}
