package dev.quintic.analysis;

import dev.quintic.model.Shocks;
import dev.quintic.model.internal.NormalDraws;
import dev.quintic.policy.Policy;
import dev.quintic.policy.internal.Observer;
import dev.quintic.policy.internal.Stepper;
import dev.quintic.steady.SteadyPoint;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** A path under a policy that can go back to a marked period. Steps allocate nothing. */
final class Walk {
  /** The shocks of the next step, for the caller to fill. */
  final double[] shocks;

  /** The last period's variables, as they are approximated. */
  final double[] values;

  private final Stepper stepper;
  private final Observer observer;
  private final Shocks distribution;
  private final double[] normals;
  private final double[] origin;
  private final double[] marked;

  /** The last periods before the mark, as a ring, for the lags of derived series. */
  private final double[][] pastValues;

  private final double[][] pastShocks;
  private long period;
  private long markedPeriod = -1;

  Walk(Policy policy, Map<String, Double> initial) {
    SteadyPoint steady = policy.steadyState();
    stepper = policy.stepper();
    observer = new Observer(steady);
    distribution = steady.shocks();
    shocks = new double[distribution.count()];
    normals = new double[shocks.length];
    origin = steady.frame().transformedWith(initial);
    values = origin.clone();
    marked = new double[stepper.memory().length];
    int lags =
        steady.model().description().series().stream().mapToInt(s -> s.lags()).max().orElse(0);
    pastValues = new double[lags][values.length];
    pastShocks = new double[lags][shocks.length];
    restart();
  }

  /** Goes back to period 0, and drops the mark. */
  void restart() {
    stepper.start(origin);
    observer.start(origin);
    System.arraycopy(origin, 0, values, 0, values.length);
    Arrays.fill(shocks, 0);
    period = 0;
    markedPeriod = -1;
  }

  /** Draws the next shocks. A sign of -1 gives the antithetic draw. */
  void draw(NormalDraws draws, int sign) {
    for (int j = 0; j < normals.length; j++) {
      normals[j] = sign * draws.next();
    }
    distribution.fromNormals(normals, 0, shocks);
  }

  /**
   * Takes a step, and returns the levels of the variables and series in an array that is reused.
   */
  double[] step() {
    stepper.step(++period, shocks, values);
    if (markedPeriod < 0 && pastValues.length > 0) {
      int slot = (int) (period % pastValues.length);
      System.arraycopy(values, 0, pastValues[slot], 0, values.length);
      System.arraycopy(shocks, 0, pastShocks[slot], 0, shocks.length);
    }
    return observer.observe(values, shocks);
  }

  /** The level of one quantity in the last step's result, which must be finite. */
  double level(double[] levels, int position) {
    if (!Double.isFinite(levels[position])) {
      observer.requireFinite(period);
    }
    return levels[position];
  }

  void mark() {
    System.arraycopy(stepper.memory(), 0, marked, 0, marked.length);
    markedPeriod = period;
  }

  void returnToMark() {
    System.arraycopy(marked, 0, stepper.memory(), 0, marked.length);
    period = markedPeriod;
    observer.start(origin);
    for (long t = Math.max(1, period - pastValues.length + 1); t <= period; t++) {
      int slot = (int) (t % pastValues.length);
      observer.observe(pastValues[slot], pastShocks[slot]);
    }
  }

  /** Goes back to the mark, and drops it. */
  void resumeAtMark() {
    returnToMark();
    markedPeriod = -1;
  }

  List<String> names() {
    return observer.names();
  }

  List<String> notes() {
    return stepper.notes();
  }
}
