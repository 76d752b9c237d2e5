package dev.quintic.estimation.internal.inference;

import dev.quintic.Centring;
import dev.quintic.Weights;
import dev.quintic.estimation.Conclusion;
import dev.quintic.estimation.Moment;
import dev.quintic.estimation.Step;
import dev.quintic.estimation.Weighting;
import dev.quintic.estimation.internal.moments.DataMoments;
import dev.quintic.estimation.internal.moments.Problem;
import dev.quintic.estimation.internal.moments.StepSearch;
import dev.quintic.estimation.internal.moments.WeightRoot;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/** S from the data, by Newey and West's formula, as Andreasen and Kronborg's toolbox takes it. */
public final class NeweyWestCovariance implements CovarianceEstimate {
  private final Problem problem;
  private final DataMoments data;
  private final Weighting weighting;
  private final Persistence persistence;

  public NeweyWestCovariance(Problem problem) {
    this.problem = problem;
    data = problem.data();
    weighting = problem.settings().weighting();
    persistence = Persistence.of(data);
  }

  @Override
  public DMatrixRMaj forWeights(@Nullable StepSearch previous, double[] start) {
    return previous != null && weighting.centring() == Centring.MODEL
        ? data.covarianceAround(previous.fitted)
        : data.covariance;
  }

  @Override
  public DMatrixRMaj forErrors(StepSearch step) {
    return step.covariance;
  }

  /** Centred on the model, a misfit would hide itself. */
  @Override
  public DMatrixRMaj forGaps(StepSearch step) {
    return data.covariance;
  }

  @Override
  public List<Step.JTest> tests(
      StepSearch step, @Nullable StepSearch previous, Sandwich sandwich, Warnings warnings) {
    List<Moment> moments = problem.settings().moments();
    int lags = weighting.neweyWestLags();
    WeightRoot onSample = WeightRoot.inverse(data.covariance);
    warnings.aboutCovariance(onSample, moments);
    warnings.aboutPersistence(data, moments, lags);
    if (step.weights != Weights.OPTIMAL) {
      return List.of();
    }
    warnings.aboutWeights(moments.size(), data.rows, lags);
    int degrees = onSample.rank() - sandwich.directions;
    if (degrees <= 0) {
      return List.of();
    }
    warnings.aboutTest(degrees, problem.variance(), lags);
    boolean onModel = previous != null && weighting.centring() == Centring.MODEL;
    WeightRoot centred =
        onModel
            ? step.root
            : WeightRoot.inverse(
                data.covarianceAround((previous == null ? step : previous).fitted));
    Step.JTest sample = test(Centring.SAMPLE, onSample, step, degrees);
    Step.JTest model = test(Centring.MODEL, centred, step, degrees);
    return onModel ? List.of(model, sample) : List.of(sample, model);
  }

  @Override
  public Conclusion.FitTest fitTest(StepSearch step) {
    return persistence.isExcessive()
        ? Conclusion.FitTest.without(Conclusion.Verdict.TOO_PERSISTENT)
        : CosineTest.of(problem, step, Sandwich.of(problem, step, step.covariance));
  }

  @Override
  public List<Conclusion.Interval> intervals(List<StepSearch> steps, Conclusion.FitTest test) {
    if (persistence.isExcessive()) {
      return List.of();
    }
    StepSearch last = steps.get(steps.size() - 1);
    Sandwich sandwich = Sandwich.of(problem, last, last.covariance);
    SamplingError error =
        new BlockJackknife(
            problem,
            weighting.centring() == Centring.MODEL ? steps : List.of(last),
            test.verdict() == Conclusion.Verdict.REJECTED
                ? Curvature.at(problem, last, sandwich)
                : Curvature.NONE);
    return Intervals.of(problem, last, sandwich, error, Conclusion.Method.JACKKNIFE);
  }

  /** Simulation noise adds to the variance of g, so the factor 1 + 1/τ divides J. */
  private Step.JTest test(Centring centring, WeightRoot inverse, StepSearch step, int degrees) {
    double statistic = inverse.objective(data.values, step.fitted) / problem.variance();
    return new Step.JTest(centring, statistic, degrees, Warnings.tail(statistic, degrees));
  }
}
