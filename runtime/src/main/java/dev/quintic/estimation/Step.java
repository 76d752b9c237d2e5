package dev.quintic.estimation;

import dev.quintic.Centring;
import dev.quintic.RequestException;
import dev.quintic.Weights;
import dev.quintic.internal.Text;
import java.io.Serializable;
import java.util.List;

/**
 * One step of an estimation. With g the data's moments less the model's, it minimises Q = g'Wg.
 *
 * @param number its place, from 1
 * @param weights its W
 * @param estimates the estimated parameters
 * @param fit the moments that were matched
 * @param summary the observables' means, standard deviations, correlations and autocorrelations
 * @param objective Q
 * @param weightRank the rank of W
 * @param tests empty unless there are more moments than parameters. Under the Newey-West covariance
 *     and optimal weights, the toolbox's J under each centring, the step's own first; under a
 *     simulated covariance, the test of fit
 * @param derivatives D = ∂g/∂θ', a row per moment
 * @param sensitivity the change in each estimate per unit of each data moment, a row per parameter
 * @param covariance the covariance of the estimates
 * @param momentCovariance S, as this step centres it
 * @param effort what the search took
 * @param warnings what a reader of these figures must know
 */
public record Step(
    int number,
    Weights weights,
    List<Coefficient> estimates,
    List<Fit> fit,
    List<Comparison> summary,
    double objective,
    int weightRank,
    List<JTest> tests,
    List<List<Double>> derivatives,
    List<List<Double>> sensitivity,
    List<List<Double>> covariance,
    List<List<Double>> momentCovariance,
    Effort effort,
    List<Warning> warnings) {

  /** Copies the lists. */
  public Step {
    estimates = List.copyOf(estimates);
    fit = List.copyOf(fit);
    summary = List.copyOf(summary);
    tests = List.copyOf(tests);
    derivatives = copy(derivatives);
    sensitivity = copy(sensitivity);
    covariance = copy(covariance);
    momentCovariance = copy(momentCovariance);
    warnings = List.copyOf(warnings);
  }

  private static List<List<Double>> copy(List<List<Double>> matrix) {
    return matrix.stream().map(List::copyOf).toList();
  }

  /** An estimated parameter, by name. */
  public Coefficient estimate(String name) {
    List<String> names = estimates.stream().map(Coefficient::name).toList();
    if (!names.contains(name)) {
      throw new RequestException(
          "'" + name + "' was not estimated. " + Text.suggestion(name, names));
    }
    return estimates.get(names.indexOf(name));
  }

  /** Whether an estimate has an ordinary standard error, and if not, why. */
  public enum Status {
    /** It has one. */
    INTERIOR,
    /** It lies on its lower bound. */
    AT_LOWER_BOUND,
    /** It lies on its upper bound. */
    AT_UPPER_BOUND,
    /** Just beyond it the model has no solution. */
    AT_EDGE,
    /** No moment responds to it. */
    UNIDENTIFIED,
    /** Other parameters can undo its effect on the moments. */
    COLLINEAR
  }

  /** An estimate and its standard error, which is NaN unless the status is INTERIOR. */
  public record Coefficient(String name, double estimate, double se, Status status)
      implements Serializable {}

  /**
   * A matched moment.
   *
   * @param se the standard error of the data's moment
   * @param t data less model, over the standard error of that gap after fitting; NaN where the
   *     estimates force the gap to zero
   */
  public record Fit(String moment, double data, double model, double se, double t) {}

  /**
   * A statistic of the data beside the model's.
   *
   * @param margin the half-width of a 95% interval around the data's statistic; NaN if the data are
   *     too persistent to tell
   */
  public record Comparison(String statistic, double data, double model, double margin) {
    /** A comparison without an interval. */
    public Comparison(String statistic, double data, double model) {
      this(statistic, data, model, Double.NaN);
    }
  }

  /** J = T g'S⁻¹g / (1 + 1/τ) with S under one centring, and its χ² tail probability. */
  public record JTest(Centring centring, double statistic, int degreesOfFreedom, double p)
      implements Serializable {}

  /**
   * The work of a search.
   *
   * @param evaluations the parameter vectors tried
   * @param rejected those with no steady state, no unique solution or no finite moments
   * @param converged false if it ran out of evaluations
   */
  public record Effort(int evaluations, int rejected, boolean converged) {}
}
