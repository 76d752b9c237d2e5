package dev.quintic.policy.internal;

import dev.quintic.model.internal.NormalDraws;
import dev.quintic.policy.Policy;
import dev.quintic.steady.SteadyPoint;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/**
 * Steps any policy through shocks: the one driver of simulations, responses and estimation. It can
 * go back to a marked period. Steps allocate nothing. Use it from one thread.
 */
public final class PolicyPath {
  /** The shocks of the next step, for the caller to fill. */
  public final double[] shocks;

  /** The last period's variables, as they are approximated. */
  public final double[] values;

  private final SteadyPoint steady;
  private final Stepper stepper;
  private final Observer observer;
  private final double[] normals;
  private final double[] marked;

  /** The last periods before the mark, as a ring, for the lags of derived series. */
  private final double[][] pastValues;

  private final double[][] pastShocks;
  private double[] origin;
  private long period;
  private long markedPeriod = -1;

  /** Starts from these levels in period 0, with the other variables at the steady state. */
  public PolicyPath(Policy policy, Map<String, Double> initial) {
    this(policy.steadyState(), policy.stepper(), initial);
  }

  /** Starts at the steady state. Only {@link #advance} and the wanted values may be used. */
  public PolicyPath(Policy policy, int[] wanted) {
    this(policy.steadyState(), policy.stepper(wanted), Map.of());
  }

  private PolicyPath(SteadyPoint steady, Stepper stepper, Map<String, Double> initial) {
    this.steady = steady;
    this.stepper = stepper;
    observer = new Observer(steady);
    shocks = new double[steady.shocks().count()];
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

  /** Starts anew from other levels in period 0. */
  public void restartFrom(Map<String, Double> initial) {
    origin = steady.frame().transformedWith(initial);
    restart();
  }

  /** Goes back to period 0, and drops the mark. */
  public void restart() {
    stepper.start(origin);
    observer.start(origin);
    System.arraycopy(origin, 0, values, 0, values.length);
    Arrays.fill(shocks, 0);
    period = 0;
    markedPeriod = -1;
  }

  /** Makes later steps record their discrete choices, or repeat recorded ones. */
  public void use(Choices choices) {
    stepper.use(choices);
  }

  /** Draws the next shocks. A sign of -1 gives the antithetic draw. */
  public void draw(NormalDraws draws, int sign) {
    for (int j = 0; j < normals.length; j++) {
      normals[j] = sign * draws.next();
    }
    steady.shocks().fromNormals(normals, 0, shocks);
  }

  /** Takes a step, and writes only {@link #values}. */
  public void advance() {
    stepper.step(++period, shocks, values);
  }

  /**
   * Takes a step, and returns the levels of the variables and series in an array that is reused.
   */
  public double[] step() {
    advance();
    if (markedPeriod < 0 && pastValues.length > 0) {
      int slot = (int) (period % pastValues.length);
      System.arraycopy(values, 0, pastValues[slot], 0, values.length);
      System.arraycopy(shocks, 0, pastShocks[slot], 0, shocks.length);
    }
    return observer.observe(values, shocks);
  }

  /** The number of the last period. */
  public long period() {
    return period;
  }

  /** Refuses a last step in which any level is not finite. */
  public void requireFinite() {
    observer.requireFinite(period);
  }

  /** The level of one quantity in the last step's result, which must be finite. */
  public double level(double[] levels, int position) {
    if (!Double.isFinite(levels[position])) {
      requireFinite();
    }
    return levels[position];
  }

  public void mark() {
    System.arraycopy(stepper.memory(), 0, marked, 0, marked.length);
    markedPeriod = period;
  }

  public void returnToMark() {
    System.arraycopy(marked, 0, stepper.memory(), 0, marked.length);
    period = markedPeriod;
    observer.start(origin);
    for (long t = Math.max(1, period - pastValues.length + 1); t <= period; t++) {
      int slot = (int) (t % pastValues.length);
      observer.observe(pastValues[slot], pastShocks[slot]);
    }
  }

  /** Goes back to the mark, and drops it. */
  public void resumeAtMark() {
    returnToMark();
    markedPeriod = -1;
  }

  public List<String> names() {
    return observer.names();
  }

  public List<String> notes() {
    return stepper.notes();
  }
}
