package dev.quintic.estimation.internal.inference;

import dev.quintic.estimation.internal.moments.StepSearch;
import java.util.Optional;
import java.util.function.Function;
import org.ejml.data.DMatrixRMaj;
import org.hipparchus.distribution.continuous.TDistribution;
import org.hipparchus.special.Beta;

/** How far the estimates vary from sample to sample. */
@FunctionalInterface
interface SamplingError {

  /**
   * The half-width of each parameter's 95% interval, if the gaps are linear in the parameters.
   *
   * @param columns gives a step's D, in which the caller may have left out or replaced columns
   */
  double[] halfWidths(Function<StepSearch, DMatrixRMaj> columns);

  /** The same if the truth were this vector, where the model is what tells the variation. */
  default Optional<SamplingError> supposing(double[] truth) {
    return Optional.empty();
  }

  /** The 97.5% quantile of Student's t. */
  static double critical(double degreesOfFreedom) {
    return new TDistribution(degreesOfFreedom).inverseCumulativeProbability(0.975);
  }

  /** P(F > x) for Fisher's F, without the cancellation of 1 - P(F ≤ x). */
  static double tailOfF(double x, double above, double below) {
    return Beta.regularizedBeta(below / (below + above * x), below / 2, above / 2);
  }
}
