package dev.quintic.steady;

import dev.quintic.internal.Dense;
import dev.quintic.model.CompiledModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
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

  static SteadyPoint settle(SteadyProblem problem, SteadyPoint found) {
    CompiledModel model = found.model();
    List<Integer> open = open(problem, model, found.point());
    if (open.isEmpty()) {
      return found;
    }
    double[] x = found.point().clone();
    open.forEach(v -> x[v] = problem.start[v]);
    int[] others = Arrays.stream(problem.unknowns).filter(v -> !open.contains(v)).toArray();
    int[] equations = IntStream.range(0, problem.system.active).toArray();
    // More is open where the economy has shrunk to nothing, as a level left at zero can make it.
    boolean atGuesses =
        (others.length == 0
                ? problem.system.failures(x).isEmpty()
                : new BlockNewton(problem.system, equations, others).solve(x))
            && open(problem, model, x).equals(open);
    return problem.system.steadyPoint(
        atGuesses ? x : found.point(), open.stream().map(model.variables()::get).toList());
  }

  /**
   * The variables whose columns of the Jacobian are combinations of earlier ones, by Gram-Schmidt.
   * States come last, so that they are the ones found.
   */
  private static List<Integer> open(SteadyProblem problem, CompiledModel model, double[] x) {
    int[] unknowns = problem.unknowns;
    if (unknowns.length == 0) {
      return List.of();
    }
    double[][] columns = problem.whole().slopes(x);
    List<double[]> basis = new ArrayList<>();
    List<Integer> open = new ArrayList<>();
    for (boolean states : new boolean[] {false, true}) {
      for (int j = 0; j < unknowns.length; j++) {
        if (isState(model, unknowns[j]) == states && !extend(basis, columns[j]) && states) {
          open.add(unknowns[j]);
        }
      }
    }
    return open;
  }

  private static boolean extend(List<double[]> basis, double[] column) {
    for (double[] earlier : basis) {
      Dense.addScaled(column, -MathArrays.linearCombination(earlier, column), earlier);
    }
    double length = MathArrays.safeNorm(column);
    if (length <= DEPENDENT) {
      return false;
    }
    Arrays.setAll(column, i -> column[i] / length);
    basis.add(column);
    return true;
  }

  private static boolean isState(CompiledModel model, int unknown) {
    return unknown < model.variables().size()
        && model.names().isState(model.variables().get(unknown));
  }
}
