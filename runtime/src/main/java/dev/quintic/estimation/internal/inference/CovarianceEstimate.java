package dev.quintic.estimation.internal.inference;

import dev.quintic.estimation.Conclusion;
import dev.quintic.estimation.Step;
import dev.quintic.estimation.internal.moments.StepSearch;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * An estimate of S, T times the covariance of the data's moments, and the figures that rest on it.
 */
public interface CovarianceEstimate {

  /** The S that gives the weights of a step, which starts at this vector. */
  DMatrixRMaj forWeights(@Nullable StepSearch previous, double[] start);

  /** The S in a step's standard errors. */
  DMatrixRMaj forErrors(StepSearch step);

  /** The S by which the gaps of single moments are judged. */
  DMatrixRMaj forGaps(StepSearch step);

  /** A step's J tests. Adds the warnings about them and about S. */
  List<Step.JTest> tests(
      StepSearch step, @Nullable StepSearch previous, Sandwich sandwich, Warnings warnings);

  /** The test of fit at a step's estimates. */
  Conclusion.FitTest fitTest(StepSearch step);

  /** The 95% intervals of the last of these steps; none if they would not hold. */
  List<Conclusion.Interval> intervals(List<StepSearch> steps, Conclusion.FitTest test);
}
