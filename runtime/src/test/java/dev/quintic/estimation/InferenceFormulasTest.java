package dev.quintic.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.hipparchus.linear.MatrixUtils.createColumnRealMatrix;
import static org.hipparchus.linear.MatrixUtils.createRealIdentityMatrix;
import static org.hipparchus.linear.MatrixUtils.createRealMatrix;
import static org.hipparchus.linear.MatrixUtils.inverse;

import dev.quintic.Centring;
import dev.quintic.ModelException;
import dev.quintic.Optimizer;
import dev.quintic.Quintic;
import dev.quintic.Weights;
import dev.quintic.estimation.Step.Status;
import dev.quintic.estimation.Warning.Kind;
import dev.quintic.estimation.internal.Journal;
import dev.quintic.estimation.internal.moments.Simulation;
import dev.quintic.estimation.internal.moments.WeightRoot;
import dev.quintic.optimization.Search;
import dev.quintic.optimization.Unknown;
import dev.quintic.optimization.Workers;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.hipparchus.linear.DiagonalMatrix;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The moments are three means, which the model makes Xθ exactly. Each step is then generalised
 * least squares, and every figure has a formula.
 */
class InferenceFormulasTest {
  private static final int T = 60;
  private static final int LAGS = 3;
  private static final double VARIANCE = (1 + 1 / 2.0) / T;
  private static final RealMatrix X = createRealMatrix(new double[][] {{1, 0}, {0, 3}, {2, 1}});
  private static final double[][] SERIES = {series(1, 1, 1), series(2, 6, 4), series(3, 4.1, 0.5)};
  private static final RealMatrix MEANS =
      createColumnRealMatrix(
          Arrays.stream(SERIES).mapToDouble(InferenceFormulasTest::mean).toArray());
  private static final Dataset DATA =
      Dataset.of(Map.of("a", SERIES[0], "b", SERIES[1], "c", SERIES[2]));
  private static final List<Observable> OBSERVED =
      List.of(Observable.of("a"), Observable.of("b"), Observable.of("c"));
  private static final Unknown FIRST = new Unknown("first", 1);
  private static final Unknown SECOND = new Unknown("second", 1);
  private static final EstimationSettings USUAL =
      EstimationSettings.of(List.of(FIRST, SECOND), OBSERVED, Autoregression.moments("a", "b", "c"))
          .with(Replicas.paths(2))
          .with(Search.with(Optimizer.LEVENBERG_MARQUARDT).withTolerance(1e-14))
          .with(Weighting.of(Weights.OPTIMAL).withLags(LAGS));

  private static double[] series(int stream, double mean, double size) {
    double[] own = Autoregression.path(0.3, 1, 9, stream, T);
    double[] common = Autoregression.path(0.3, 0.7, 9, 0, T);
    return IntStream.range(0, T).mapToDouble(t -> mean + size * (own[t] + common[t])).toArray();
  }

  private static double mean(double[] values) {
    return Arrays.stream(values).average().orElseThrow();
  }

  private static double[] linear(double... theta) {
    return X.operate(theta);
  }

  /**
   * The model's series are the data's, backwards and doubled, around the means that it is given.
   */
  private static List<Step> estimate(EstimationSettings settings, UnaryOperator<double[]> means) {
    Simulation simulation =
        (theta, choices) -> {
          double[] centre = means.apply(theta);
          double[][] path = new double[settings.observables().size()][T];
          for (int k = 0; k < path.length * T; k++) {
            path[k / T][k % T] =
                centre[k / T] + 2 * (SERIES[k / T][T - 1 - k % T] - MEANS.getEntry(k / T, 0));
          }
          return stream -> path;
        };
    return new Procedure(
            Autoregression.problem(settings, DATA, simulation, new Journal(), Workers.sequential()))
        .run();
  }

  private static List<Step> estimate(Weighting weighting) {
    return estimate(USUAL.with(weighting.withLags(LAGS)), InferenceFormulasTest::linear);
  }

  private static Step estimate(UnaryOperator<double[]> means, Unknown... parameters) {
    return estimate(USUAL.withParameters(List.of(parameters)), means).get(0);
  }

  /** Newey and West's S, as a sum over all pairs of periods. */
  private static RealMatrix around(RealMatrix centre) {
    RealMatrix gaps =
        createRealMatrix(SERIES).subtract(centre.multiply(createRealMatrix(1, T).scalarAdd(1)));
    RealMatrix kernel = createRealMatrix(T, T);
    for (int k = 0; k < T * T; k++) {
      kernel.setEntry(k / T, k % T, Math.max(0, 1 - Math.abs(k / T - k % T) / (LAGS + 1.0)) / T);
    }
    return gaps.multiply(kernel).multiply(gaps.transpose());
  }

  /** The M for which the estimates are M times the data's means. */
  private static RealMatrix response(RealMatrix x, RealMatrix w) {
    return inverse(x.transpose().multiply(w).multiply(x)).multiply(x.transpose()).multiply(w);
  }

  private static RealMatrix optimal() {
    return response(X, inverse(around(MEANS))).multiply(MEANS);
  }

  private static double[] entries(RealMatrix matrix) {
    return Arrays.stream(matrix.getData()).flatMapToDouble(Arrays::stream).toArray();
  }

  /** (x'S⁻¹x)⁻¹, times the factor for the sample's length and the simulation's noise. */
  private static RealMatrix efficient(RealMatrix x) {
    return inverse(x.transposeMultiply(inverse(around(MEANS))).multiply(x))
        .scalarMultiply(VARIANCE);
  }

  private static void assertMatrix(List<List<Double>> actual, RealMatrix expected) {
    assertThat(actual).hasSize(expected.getRowDimension());
    assertThat(actual.stream().flatMap(List::stream).mapToDouble(entry -> entry).toArray())
        .containsExactly(entries(expected), within(1e-6 * expected.getFrobeniusNorm()));
  }

  /** Checks a step, and returns the moments that it should have fitted. */
  private static RealMatrix assertStep(Step step, RealMatrix w, RealMatrix s) {
    RealMatrix m = response(X, w);
    RealMatrix theta = m.multiply(MEANS);
    RealMatrix covariance = m.multiply(s).multiply(m.transpose()).scalarMultiply(VARIANCE);
    assertMatrix(step.derivatives(), X.scalarMultiply(-1));
    assertMatrix(step.sensitivity(), m);
    assertMatrix(step.covariance(), covariance);
    assertMatrix(step.momentCovariance(), s);
    for (int j = 0; j < 2; j++) {
      assertThat(step.estimates().get(j).estimate()).isCloseTo(theta.getEntry(j, 0), within(1e-6));
      assertThat(step.estimates().get(j).se())
          .isCloseTo(Math.sqrt(covariance.getEntry(j, j)), within(1e-6));
    }
    RealMatrix gaps = MEANS.subtract(X.multiply(theta));
    RealMatrix rest = createRealIdentityMatrix(3).subtract(X.multiply(m));
    RealMatrix ofGaps =
        rest.multiply(around(MEANS)).multiply(rest.transpose()).scalarMultiply(VARIANCE);
    for (int i = 0; i < 3; i++) {
      Step.Fit fit = step.fit().get(i);
      assertThat(fit.se()).isCloseTo(Math.sqrt(around(MEANS).getEntry(i, i) / T), within(1e-12));
      assertThat(fit.t())
          .isCloseTo(gaps.getEntry(i, 0) / Math.sqrt(ofGaps.getEntry(i, i)), within(1e-4));
    }
    assertThat(step.objective())
        .isCloseTo(gaps.transposeMultiply(w).multiply(gaps).getTrace(), withinPercentage(1e-4));
    return X.multiply(theta);
  }

  private static void assertTest(
      Step.JTest test, Centring centring, RealMatrix centre, RealMatrix fitted) {
    RealMatrix gaps = MEANS.subtract(fitted);
    double j = gaps.transposeMultiply(inverse(around(centre))).multiply(gaps).getTrace() / VARIANCE;
    assertThat(test.centring()).isEqualTo(centring);
    assertThat(test.statistic()).isCloseTo(j, withinPercentage(1e-3));
    assertThat(test.degreesOfFreedom()).isEqualTo(1);
    assertThat(test.p()).isCloseTo(Quintic.erfc(Math.sqrt(j / 2)), within(1e-5));
  }

  private static List<Kind> warnings(Step step) {
    return step.warnings().stream().map(Warning::kind).toList();
  }

  @Test
  void theSecondStepCentresOnTheFirstStepsFit() {
    List<Step> steps = estimate(Weighting.of(Weights.IDENTITY, Weights.OPTIMAL));
    assertThat(steps).hasSize(2).flatMap(Step::warnings).isEmpty();
    RealMatrix first = assertStep(steps.get(0), createRealIdentityMatrix(3), around(MEANS));
    assertThat(steps.get(0).tests()).isEmpty();
    RealMatrix second = assertStep(steps.get(1), inverse(around(first)), around(first));
    assertTest(steps.get(1).tests().get(0), Centring.MODEL, first, second);
    assertTest(steps.get(1).tests().get(1), Centring.SAMPLE, MEANS, second);
  }

  @Test
  void centredOnTheSampleTheOtherTestTakesTheLatestFitThatCameBefore() {
    List<Step> steps =
        estimate(Weighting.of(Weights.IDENTITY, Weights.OPTIMAL).withCentring(Centring.SAMPLE));
    RealMatrix first = X.multiply(response(X, createRealIdentityMatrix(3))).multiply(MEANS);
    RealMatrix second = assertStep(steps.get(1), inverse(around(MEANS)), around(MEANS));
    assertTest(steps.get(1).tests().get(0), Centring.SAMPLE, MEANS, second);
    assertTest(steps.get(1).tests().get(1), Centring.MODEL, first, second);
    // A first step has only its own.
    Step only = estimate(Weighting.of(Weights.OPTIMAL)).get(0);
    assertTest(only.tests().get(1), Centring.MODEL, second, second);
  }

  @Test
  void givenWeightsAreUsedAsTheyStand() {
    RealMatrix full = createRealMatrix(new double[][] {{4, 1, 0}, {1, 0.5, -1}, {0, -1, 9}});
    for (double[] entries : new double[][] {entries(full), {4, 0.5, 9}}) {
      List<Double> given = Arrays.stream(entries).boxed().toList();
      assertStep(
          estimate(new Weighting(List.of(Weights.GIVEN), given, 0, Centring.MODEL, LAGS)).get(0),
          entries.length == 3 ? new DiagonalMatrix(entries) : full,
          around(MEANS));
    }
  }

  @ParameterizedTest
  @CsvSource({"0, 0, 0, 0", "1, 0.5, 0, 1", "1, 0, 0, -1e-20", "1, 0, 0, NaN", "Infinity, 0, 0, 1"})
  void aMatrixThatIsNoWeightIsRefused(double a, double b, double c, double d) {
    assertThatThrownBy(
            () -> WeightRoot.of(Weights.GIVEN, new DMatrixRMaj(2, 2), List.of(a, b, c, d)))
        .hasMessageContaining("symmetric, positive semidefinite and not zero");
  }

  @Test
  void aParameterThatMovesOnlyAMomentWithoutWeightIsUnidentified() {
    Weighting blind =
        new Weighting(List.of(Weights.GIVEN), List.of(1.0, 0.0, 1.0), 0, Centring.MODEL, LAGS);
    Step step =
        estimate(USUAL.with(blind), theta -> new double[] {theta[0], theta[1], theta[0]}).get(0);
    assertThat(step.weightRank()).isEqualTo(2);
    assertThat(step.estimates())
        .extracting(Step.Coefficient::status)
        .containsExactly(Status.INTERIOR, Status.UNIDENTIFIED);
  }

  @ParameterizedTest
  @CsvSource({"1e-9", "1e9"})
  void aParametersUnitsChangeNothingButItsOwnFigures(double unit) {
    Step usual = estimate(InferenceFormulasTest::linear, FIRST, SECOND);
    Step step =
        estimate(
            theta -> linear(theta[0], theta[1] / unit),
            FIRST,
            new Unknown("second", unit, 0, 9 * unit));
    assertThat(step.warnings()).isEmpty();
    assertThat(step.estimate("second").se() / unit)
        .isCloseTo(usual.estimate("second").se(), withinPercentage(1e-4));
  }

  /** The bound, or the edge of the region with a solution, lies this far beyond the optimum. */
  @ParameterizedTest
  @CsvSource({
    "bound, -1, -0.1, AT_LOWER_BOUND",
    "bound, -1, 1e-5, AT_LOWER_BOUND",
    "bound, -1, 1e-2, INTERIOR",
    "bound, 1, 1e-5, AT_UPPER_BOUND",
    "bound, 1, 1e-2, INTERIOR",
    "edge, -1, -0.1, AT_EDGE",
    "edge, 1, -0.1, AT_EDGE",
    "edge, 1, 1e-2, INTERIOR"
  })
  void anEstimateAtALimitCountsAsFixed(String kind, int side, double room, Status status) {
    double limit = optimal().getEntry(1, 0) + side * room;
    double far = limit - 9 * side;
    Unknown second =
        kind.equals("edge")
            ? new Unknown("second", limit - side)
            : new Unknown("second", limit - side, Math.min(limit, far), Math.max(limit, far));
    Step step =
        estimate(
            theta -> {
              if (side * (theta[1] - limit) > 0) {
                throw new ModelException("No solution.");
              }
              return linear(theta);
            },
            FIRST,
            second);
    assertThat(step.estimate("second").status()).isEqualTo(status);
    RealMatrix x = status == Status.INTERIOR ? X : X.getColumnMatrix(0);
    RealMatrix covariance = efficient(x);
    assertThat(step.estimate("first").se())
        .isCloseTo(Math.sqrt(covariance.getEntry(0, 0)), within(1e-6));
    assertThat(step.tests().get(0).degreesOfFreedom()).isEqualTo(1);
    for (double figure :
        List.of(
            step.covariance().get(0).get(1),
            step.covariance().get(1).get(0),
            step.sensitivity().get(1).get(0))) {
      assertThat(Double.isNaN(figure)).isEqualTo(status != Status.INTERIOR);
    }
  }

  @Test
  void rejectionsFarFromTheEstimateLeaveItInterior() {
    double limit = optimal().getEntry(1, 0) + 0.01;
    UnaryOperator<double[]> means =
        theta -> linear(theta[0], theta[1] > limit ? Double.NaN : theta[1]);
    Step step = estimate(USUAL.with(Search.with(Optimizer.NELDER_MEAD)), means).get(0);
    assertThat(step.effort().rejected()).isPositive();
    assertThat(step.estimate("second").status()).isEqualTo(Status.INTERIOR);
  }

  @Test
  void withEveryEstimateOnABoundTheGapsKeepTheirWholeVariance() {
    Step step = estimate(theta -> linear(theta[0], 2), new Unknown("first", 6, 5, 7));
    assertThat(step.fit().get(0).t())
        .isCloseTo(
            (MEANS.getEntry(0, 0) - 5) / Math.sqrt(VARIANCE * around(MEANS).getEntry(0, 0)),
            within(1e-9));
    assertThat(step.tests().get(0).degreesOfFreedom()).isEqualTo(2);
  }

  @Test
  void estimatesAreNearlyCollinearFromACorrelationOf995In1000() {
    // The effects of the last two parameters differ by ε times that of a third direction.
    int warned = 0;
    for (double epsilon = 0.01; epsilon < 2; epsilon *= 1.25) {
      double e = epsilon;
      Step step =
          estimate(
              theta -> linear(100 * theta[1] + theta[2], e * theta[2]),
              new Unknown("idle", 1),
              FIRST,
              SECOND);
      RealMatrix x = X.multiply(createRealMatrix(new double[][] {{100, 1}, {0, e}}));
      RealMatrix v = efficient(x);
      boolean nearly =
          Math.abs(v.getEntry(0, 1)) > 0.995 * Math.sqrt(v.getEntry(0, 0) * v.getEntry(1, 1));
      assertThat(step.warnings())
          .filteredOn(w -> w.message().startsWith("'first', 'second' are nearly collinear"))
          .hasSize(nearly ? 1 : 0);
      warned += nearly ? 1 : 0;
    }
    assertThat(warned).isBetween(3, 20);
  }

  @Test
  void iteratingWarnsOnlyIfItsLastStepStillMoves() {
    // The first step is far from the second, and a repeat of identical weights is not.
    Weighting optimal = Weighting.of(Weights.IDENTITY, Weights.DIAGONAL);
    UnaryOperator<double[]> misfit =
        theta -> new double[] {theta[0], theta[1], theta[0] + theta[1]};
    List<Step> cut = estimate(USUAL.with(optimal.iterated(2).withLags(LAGS)), misfit);
    assertThat(cut)
        .extracting(step -> warnings(step).contains(Kind.NOT_SETTLED))
        .containsExactly(false, false, false, true);
    List<Step> whole = estimate(USUAL.with(optimal.iterated(50).withLags(LAGS)), misfit);
    for (int n = 2; n < whole.size(); n++) {
      Step before = whole.get(n - 1);
      boolean settled =
          whole.get(n).estimates().stream()
              .allMatch(
                  c ->
                      Math.abs(c.estimate() - before.estimate(c.name()).estimate())
                          <= c.se() / 100);
      assertThat(settled).isEqualTo(n == whole.size() - 1);
    }
    assertThat(estimate(USUAL.with(optimal.iterated(whole.size() - 2).withLags(LAGS)), misfit))
        .flatMap(InferenceFormulasTest::warnings)
        .doesNotContain(Kind.NOT_SETTLED);
    // Planned steps are all taken, even if nothing moves.
    assertThat(estimate(Weighting.of(Weights.IDENTITY, Weights.IDENTITY, Weights.OPTIMAL)))
        .hasSize(3);
    assertThat(estimate(Weighting.of(Weights.OPTIMAL, Weights.OPTIMAL).iterated(1))).hasSize(3);
  }

  @Test
  void onlyOptimalWeightsAreWarnedOfOnAShortSample() {
    assertThat(
            estimate(
                USUAL.with(Weighting.of(Weights.DIAGONAL, Weights.OPTIMAL).withLags(40)),
                InferenceFormulasTest::linear))
        .extracting(step -> warnings(step).contains(Kind.TOO_MANY_MOMENTS))
        .containsExactly(false, true);
  }

  @Test
  void theSummaryHoldsTheStatisticsThatItNames() {
    EstimationSettings settings =
        EstimationSettings.of(
                USUAL.parameters(),
                List.of(OBSERVED.get(0), OBSERVED.get(1).demeaned()),
                Autoregression.moments("a", "a*a", "autocorr(b, 2)"))
            .with(Replicas.paths(2))
            .with(USUAL.weighting());
    List<Step.Comparison> summary =
        estimate(settings, InferenceFormulasTest::linear).get(0).summary();
    assertThat(summary)
        .extracting(Step.Comparison::statistic)
        .containsExactly(
            "mean(a)", "std(a)", "std(b)", "corr(a, b)", "autocorr(a, 2)", "autocorr(b, 2)");
    double[] a = Arrays.copyOfRange(SERIES[0], 2, T);
    double[] b = Arrays.copyOfRange(SERIES[1], 2, T);
    double[] early = Arrays.copyOf(SERIES[0], T - 2);
    assertThat(summary.stream().limit(5).mapToDouble(Step.Comparison::data).toArray())
        .containsExactly(
            new double[] {
              mean(a),
              std(a),
              std(b),
              covariance(a, b) / std(a) / std(b),
              covariance(a, early) / std(a) / std(early)
            },
            within(1e-12));
    assertThat(summary.get(1).model()).isCloseTo(2 * std(early), within(1e-12));
  }

  private static double covariance(double[] x, double[] y) {
    return IntStream.range(0, x.length).mapToDouble(t -> (x[t] - mean(x)) * (y[t] - mean(y))).sum()
        / x.length;
  }

  private static double std(double[] x) {
    return Math.sqrt(covariance(x, x));
  }
}
