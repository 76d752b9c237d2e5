package dev.quintic.projection.internal;

import dev.quintic.RequestException;
import dev.quintic.Transform;
import dev.quintic.internal.Dense;
import dev.quintic.internal.Lyapunov;
import dev.quintic.internal.Text;
import dev.quintic.perturbation.internal.Expansion;
import dev.quintic.policy.internal.Transition;
import dev.quintic.projection.ProjectionSettings;
import dev.quintic.projection.ProjectionSettings.Range;
import dev.quintic.steady.SteadyPoint;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;

/**
 * A range for each state, and the coordinate in which polynomials are formed: the centred log of a
 * state in levels that keeps its sign over its range, and otherwise the deviation from rest.
 */
public final class StateBox {
  private static final int MOST_POINTS = 200_000;

  /** The least half width, as a share of the state's size. */
  private static final double NARROWEST = 1e-3;

  /** The ends of each range, as coordinates. */
  final double[] lower;

  final double[] upper;

  /** The level at rest of a state whose coordinate is a log, and 0 for the others. */
  private final double[] logOf;

  /** Whether even spacing is in the exponential of the coordinate. */
  private final boolean[] proportional;

  /** Takes the ranges from the settings, and from the variances of the linear solution. */
  public StateBox(Expansion solution, ProjectionSettings settings) {
    SteadyPoint steady = solution.steadyState();
    Transition transition = solution.transition();
    int n = steady.model().layout().states;
    lower = new double[n];
    upper = new double[n];
    logOf = new double[n];
    proportional = new boolean[n];
    Map<Integer, Range> ranges = new HashMap<>();
    settings.ranges().forEach(range -> ranges.put(transition.state(range.state()), range));
    double[] deviations = standardDeviations(solution);
    for (int x = 0; x < n; x++) {
      int v = transition.variable(x);
      boolean inLevels =
          v >= 0 && steady.model().description().variables().get(v).transform() == Transform.LEVEL;
      double level =
          inLevels && Math.abs(steady.levels()[v]) == steady.frame().unit(v)
              ? steady.levels()[v]
              : 0;
      Range range = ranges.get(x);
      if (range != null) {
        lower[x] = transition.stateAt(Map.of(range.state(), range.lower()))[x];
        upper[x] = transition.stateAt(Map.of(range.state(), range.upper()))[x];
      } else if (settings.width() > 0 && v >= 0) {
        // A state that is zero at rest is taken to be a log already.
        lower[x] = level == 0 ? Math.log1p(-settings.width()) : -settings.width() * Math.abs(level);
        upper[x] = level == 0 ? Math.log1p(settings.width()) : settings.width() * Math.abs(level);
        proportional[x] = true;
      } else {
        upper[x] =
            Math.max(
                settings.deviations() * deviations[x],
                NARROWEST * (v < 0 ? 1 : steady.frame().unit(v)));
        lower[x] = -upper[x];
      }
      if (!(lower[x] < upper[x] && Double.isFinite(upper[x] - lower[x]))) {
        throw new RequestException(
            Text.format(
                range == null
                    ? "The state '%s' has a unit root, and so no usual range. Give it a range, or"
                        + " the grid a width."
                    : "The range of '%s' must rise from its lower to its upper end.",
                solution.states().get(x)));
      }
      // Far enough from zero that a path beyond the grid is unlikely to reach it.
      if (level != 0
          && Math.max(-lower[x] / level, -upper[x] / level)
              < (range == null && settings.width() == 0 ? 0.5 : 1)) {
        logOf[x] = level;
        proportional[x] = true;
        double a = coordinate(x, lower[x]);
        double b = coordinate(x, upper[x]);
        lower[x] = Math.min(a, b);
        upper[x] = Math.max(a, b);
      }
    }
  }

  /** Sums the squared responses by doubling. A sum that keeps growing is infinite. */
  private static double[] standardDeviations(Expansion solution) {
    Lyapunov sum =
        new Lyapunov(
            solution.matrices().hx(),
            Dense.sandwich(
                solution.matrices().eta(), solution.steadyState().shocks().covariance()));
    for (int doubling = 0; doubling < 18; doubling++) {
      sum.step();
    }
    double[] before = new double[solution.states().size()];
    Arrays.setAll(before, sum::variance);
    sum.step();
    double[] deviations = new double[before.length];
    for (int x = 0; x < before.length; x++) {
      boolean settled = sum.variance(x) - before[x] <= 1e-3 * before[x] + 1e-30;
      deviations[x] = settled ? Math.sqrt(Math.max(0, sum.variance(x))) : Double.POSITIVE_INFINITY;
    }
    return deviations;
  }

  String describe(int x, String name) {
    return Text.format(
        "%s of %s from rest, %s to %s",
        logOf[x] == 0 ? "deviation" : "log deviation",
        name,
        Text.number(lower[x]),
        Text.number(upper[x]));
  }

  double coordinate(int x, double deviation) {
    return logOf[x] == 0 ? deviation : Math.log1p(deviation / logOf[x]);
  }

  private double deviation(int x, double coordinate) {
    return logOf[x] == 0 ? coordinate : logOf[x] * Math.expm1(coordinate);
  }

  /** The first state that lies outside its range, or -1. */
  int outside(double[] state) {
    for (int x = 0; x < state.length; x++) {
      double coordinate = coordinate(x, state[x]);
      if (!(coordinate >= lower[x] && coordinate <= upper[x])) {
        return x;
      }
    }
    return -1;
  }

  /** The state at a point of [-1, 1]^n. */
  double[] state(double[] point, boolean evenInLevels) {
    double[] state = new double[point.length];
    for (int x = 0; x < state.length; x++) {
      double share = (point[x] + 1) / 2;
      double coordinate =
          evenInLevels && proportional[x]
              ? Math.log(Math.exp(lower[x]) + share * (Math.exp(upper[x]) - Math.exp(lower[x])))
              : lower[x] + share * (upper[x] - lower[x]);
      state[x] = deviation(x, coordinate);
    }
    return state;
  }

  /** Every combination of evenly spaced levels, as deviations from rest. */
  public List<double[]> evenGrid(int points) {
    if (points < 2) {
      throw new RequestException("A grid needs at least 2 points per state, not " + points + ".");
    }
    return tensor(points, i -> 2.0 * i / (points - 1) - 1, true);
  }

  List<double[]> chebyshevGrid(int points) {
    return tensor(points, i -> -Math.cos(Math.PI * (i + 0.5) / points), false);
  }

  private List<double[]> tensor(int points, IntToDoubleFunction node, boolean evenInLevels) {
    double size = Math.pow(points, lower.length);
    if (size > MOST_POINTS) {
      throw new RequestException(
          Text.format(
              "A grid of %d points for each of %d states has %,.0f in all, and the limit is %,d."
                  + " Use fewer.",
              points, lower.length, size, MOST_POINTS));
    }
    List<double[]> grid = new ArrayList<>();
    double[] point = new double[lower.length];
    for (int index = 0; index < size; index++) {
      for (int x = 0, rest = index; x < point.length; x++, rest /= points) {
        point[x] = node.applyAsDouble(rest % points);
      }
      grid.add(state(point, evenInLevels));
    }
    return grid;
  }
}
