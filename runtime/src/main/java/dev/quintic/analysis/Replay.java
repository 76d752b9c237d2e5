package dev.quintic.analysis;

import dev.quintic.ConvergenceException;
import dev.quintic.RequestException;
import dev.quintic.internal.Text;
import dev.quintic.model.TimeSeries;
import dev.quintic.policy.Policy;
import dev.quintic.policy.internal.PolicyPath;
import dev.quintic.steady.SteadyPoint;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A model driven along a given history of one exogenous state. Each period's shock is the one that
 * puts the state there, and comes as a surprise.
 *
 * @param path every variable and derived series, as declared
 * @param shocks the shocks that this takes
 * @param notes what the solution method has to say about the path
 */
public record Replay(TimeSeries path, TimeSeries shocks, List<String> notes) {
  private static final int MOST_STEPS = 50;
  private static final double TOLERANCE = 1e-11;

  /** Copies the list. */
  public Replay {
    notes = List.copyOf(notes);
  }

  /**
   * Replays a history under any policy.
   *
   * @param state the variable whose history is given
   * @param shock the shock that moves it; the others stay at zero
   * @param history its level from period 1 on
   * @param initial the levels in period 0 that differ from the steady state
   */
  public static Replay of(
      Policy policy, String state, String shock, double[] history, Map<String, Double> initial) {
    SteadyPoint steady = policy.steadyState();
    int variable = steady.model().variable(state);
    int driver = steady.model().shock(shock);
    PolicyPath walk = new PolicyPath(policy, initial);
    PolicyPath trial = new PolicyPath(policy, initial);
    double[][] rows = new double[history.length][];
    double[][] shocks = new double[history.length][];
    for (int t = 0; t < history.length; t++) {
      double target = steady.frame().transformedWith(Map.of(state, history[t]))[variable];
      trial.mark();
      walk.shocks[driver] = aim(trial, steady, variable, driver, target, t + 1);
      double[] levels = walk.step();
      rows[t] = IntStream.range(0, levels.length).mapToDouble(i -> walk.level(levels, i)).toArray();
      shocks[t] = walk.shocks.clone();
      trial.resumeAtMark();
      trial.shocks[driver] = walk.shocks[driver];
      trial.step();
    }
    return new Replay(
        new TimeSeries(walk.names(), 1, rows),
        new TimeSeries(steady.model().shocks(), 1, shocks),
        walk.notes());
  }

  /** The shocks that move a variable within the period. */
  public static List<String> drivers(Policy policy, String state) {
    SteadyPoint steady = policy.steadyState();
    int variable = steady.model().variable(state);
    PolicyPath walk = new PolicyPath(policy, Map.of());
    walk.mark();
    List<String> drivers = new ArrayList<>();
    for (int shock = 0; shock < walk.shocks.length; shock++) {
      double effect =
          outcome(walk, variable, shock, probe(steady, shock)) - outcome(walk, variable, shock, 0);
      if (Math.abs(effect) > TOLERANCE * steady.frame().unit(variable)) {
        drivers.add(steady.model().shocks().get(shock));
      }
    }
    return drivers;
  }

  private static double probe(SteadyPoint steady, int shock) {
    double std = Math.sqrt(steady.shocks().covariance()[shock][shock]);
    return std > 0 ? std : 0.01;
  }

  private static double outcome(PolicyPath walk, int variable, int shock, double size) {
    walk.returnToMark();
    walk.shocks[shock] = size;
    walk.step();
    return walk.values[variable];
  }

  /** The secant method, which is done in one step where the law is linear. */
  private static double aim(
      PolicyPath walk, SteadyPoint steady, int variable, int shock, double target, int period) {
    double tolerance = TOLERANCE * Math.max(steady.frame().unit(variable), Math.abs(target));
    double older = 0;
    double olderMiss = outcome(walk, variable, shock, older) - target;
    double size = probe(steady, shock);
    for (int step = 0; step < MOST_STEPS && Double.isFinite(size); step++) {
      double miss = outcome(walk, variable, shock, size) - target;
      if (Math.abs(miss) <= tolerance) {
        return size;
      }
      if (step == 0 && Math.abs(miss - olderMiss) <= tolerance) {
        throw new RequestException(
            Text.format(
                "'%s' does not move '%s' within the period, so it cannot steer it.",
                steady.model().shocks().get(shock), steady.model().variables().get(variable)));
      }
      double next = size - miss * (size - older) / (miss - olderMiss);
      older = size;
      olderMiss = miss;
      size = next;
    }
    throw new ConvergenceException(
        Text.format(
            "In period %d no shock takes '%s' to its given value. Check the units of the history.",
            period, steady.model().variables().get(variable)));
  }
}
