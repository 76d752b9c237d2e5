package dev.quintic.analysis;

import dev.quintic.perturbation.ExplosivePathException;
import dev.quintic.policy.Policy;
import dev.quintic.policy.internal.Observer;
import dev.quintic.policy.internal.PolicyPath;
import dev.quintic.steady.SteadyPoint;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Where the economy comes to rest when people expect shocks, but none arrive. */
public final class StochasticSteadyState {
  private static final int MOST_PERIODS = 50_000;
  private static final double SETTLED = 1e-13;

  /** A method that iterates in each period is not still to the last digit. */
  private static final double NEARLY_SETTLED = 1e-9;

  private static final int CALM_PERIODS = 12;
  private static final int NEARLY_CALM_PERIODS = 2000;

  private StochasticSteadyState() {}

  /** Every variable and derived series there, or nothing if the path never settles. */
  public static Optional<Map<String, Double>> find(Policy policy, Units units) {
    PolicyPath walk = new PolicyPath(policy, Map.of());
    if (!settle(walk, policy.steadyState())) {
      return Optional.empty();
    }
    return Optional.of(measure(policy.steadyState(), units, walk.step(), walk.values));
  }

  /** The deterministic steady state in the same form, for comparison. */
  public static Map<String, Double> deterministic(SteadyPoint steady, Units units) {
    double[] values = steady.transformed();
    double[] levels = new Observer(steady).observe(values, new double[steady.shocks().count()]);
    return measure(steady, units, levels, values);
  }

  private static Map<String, Double> measure(
      SteadyPoint steady, Units units, double[] levels, double[] values) {
    List<String> all = new Observer(steady).names();
    List<String> finite =
        IntStream.range(0, all.size())
            .filter(i -> Double.isFinite(levels[i]))
            .mapToObj(all::get)
            .toList();
    Map<String, Double> point = new LinkedHashMap<>();
    for (Gauge gauge : Gauge.of(steady, finite, units, false)) {
      point.put(gauge.name(), gauge.measure(levels[gauge.position()], values));
    }
    return Collections.unmodifiableMap(point);
  }

  /** Walks on without shocks until nothing moves, and says whether that happened. */
  static boolean settle(PolicyPath walk, SteadyPoint steady) {
    double[] before = walk.values.clone();
    double[] units = IntStream.range(0, before.length).mapToDouble(steady.frame()::unit).toArray();
    int calm = 0;
    int nearlyCalm = 0;
    try {
      for (int t = 0; t < MOST_PERIODS; t++) {
        walk.step();
        double change = 0;
        for (int v = 0; v < before.length; v++) {
          change = Math.max(change, Math.abs(walk.values[v] - before[v]) / units[v]);
          before[v] = walk.values[v];
        }
        calm = change <= SETTLED ? calm + 1 : 0;
        nearlyCalm = change <= NEARLY_SETTLED ? nearlyCalm + 1 : 0;
        if (calm == CALM_PERIODS || nearlyCalm == NEARLY_CALM_PERIODS) {
          return true;
        }
      }
    } catch (ExplosivePathException neverSettles) {
      return false;
    }
    return false;
  }
}
