package dev.quintic.steady;

import dev.quintic.RequestException;
import dev.quintic.model.CompiledModel;
import dev.quintic.model.Parameters;
import dev.quintic.model.Shocks;
import dev.quintic.model.internal.ShocksBuilder;
import dev.quintic.steady.internal.Frame;
import java.util.Arrays;
import java.util.List;

/** A verified steady state, with the parameters and shocks that go with it. It is immutable. */
public final class SteadyPoint {
  private final Parameters parameters;
  private final Shocks shocks;
  private final double[] point;
  private final double[] residuals;
  private final Frame frame;
  private final List<String> guessed;
  private final double stabilityThreshold;

  /** {@code report} holds the residuals, largest terms and left sides of the static routine. */
  SteadyPoint(
      Parameters parameters,
      double[] point,
      double[] levelUnits,
      double[] report,
      List<String> guessed) {
    this.guessed = List.copyOf(guessed);
    this.point = point;

    this.parameters = parameters;
    residuals = Arrays.copyOf(report, parameters.model().variables().size());
    frame = new Frame(parameters, point, levelUnits, report);
    shocks = ShocksBuilder.of(parameters, frame.levels());
    stabilityThreshold = validThreshold(parameters.model().settings().stabilityThreshold());
  }

  private SteadyPoint(SteadyPoint other, double stabilityThreshold) {
    parameters = other.parameters;
    shocks = other.shocks;
    point = other.point;
    residuals = other.residuals;
    frame = other.frame;
    guessed = other.guessed;
    this.stabilityThreshold = validThreshold(stabilityThreshold);
  }

  private static double validThreshold(double threshold) {
    if (!(threshold > 0 && Double.isFinite(threshold))) {
      throw new RequestException(
          "The stability threshold must be a positive number, not " + threshold + ".");
    }
    return threshold;
  }

  /** The largest modulus at which a root counts as stable, in any solution around this point. */
  public double stabilityThreshold() {
    return stabilityThreshold;
  }

  /** The same point, with another threshold than its model's. Continuation from it keeps that. */
  public SteadyPoint withStabilityThreshold(double threshold) {
    return new SteadyPoint(this, threshold);
  }

  /**
   * Takes levels of the declared variables as they are, without asking whether they are steady. The
   * point serves to read its residuals, or as an end of a path; never to solve around.
   */
  public static SteadyPoint unverified(Parameters parameters, double[] levels) {
    StaticSystem system = new StaticSystem(parameters, false);
    double[] point = system.point(levels);
    system.admitNegativeLogs(point);
    return system.steadyPoint(point, List.of());
  }

  /** The solution as the static system holds it. Do not change it. */
  double[] point() {
    return point;
  }

  /**
   * The variables whose levels the equations and the steady-state methods leave open, as under a
   * unit root. They stay at their guesses where the equations allow it, and the rest follow.
   */
  public List<String> guessed() {
    return guessed;
  }

  /** The model. */
  public CompiledModel model() {
    return parameters.model();
  }

  /** The parameters, including those that the steady state has set. */
  public Parameters parameters() {
    return parameters;
  }

  /** The distribution of the shocks. */
  public Shocks shocks() {
    return shocks;
  }

  /** The level of a declared variable. */
  public double level(String variable) {
    return levels()[model().variable(variable)];
  }

  /** The levels of the declared variables, and then of the auxiliary ones. */
  public double[] levels() {
    return frame.levels();
  }

  /** The same in the units of the approximation. */
  public double[] transformed() {
    return frame.transformed();
  }

  /** Left less right side of each declared equation. */
  public double[] residuals() {
    return residuals.clone();
  }

  /**
   * What solvers need of this point.
   *
   * @hidden
   */
  public Frame frame() {
    return frame;
  }
}
