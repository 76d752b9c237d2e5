package dev.quintic.estimation;

import static dev.quintic.estimation.Autoregression.START;
import static dev.quintic.estimation.Autoregression.USUAL;
import static dev.quintic.estimation.Autoregression.data;
import static dev.quintic.estimation.Autoregression.estimate;
import static dev.quintic.estimation.Autoregression.moments;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.quintic.Centring;
import dev.quintic.ModelException;
import dev.quintic.Observation;
import dev.quintic.Optimizer;
import dev.quintic.Weights;
import dev.quintic.estimation.Step.Status;
import dev.quintic.estimation.Warning.Kind;
import dev.quintic.estimation.internal.Journal;
import dev.quintic.estimation.internal.moments.DataMoments;
import dev.quintic.estimation.internal.moments.WeightRoot;
import dev.quintic.optimization.Search;
import dev.quintic.optimization.Unknown;
import dev.quintic.optimization.Workers;
import dev.quintic.policy.internal.Choices;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class InferenceTest {
  private static final Dataset DATA = data(1, 201);

  private static Step last(EstimationSettings settings, UnaryOperator<double[]> link) {
    return estimate(
            settings,
            DATA,
            (theta, choices) -> link.apply(theta),
            new Journal(),
            Workers.sequential())
        .get(1);
  }

  private static List<String> warned(Step step, Kind kind) {
    return step.warnings().stream().filter(w -> w.kind() == kind).map(Warning::message).toList();
  }

  @Tag("slow")
  @ParameterizedTest
  @ValueSource(
      strings = {"y*y;y*y(-1)", "std(y);autocorr(y, 1)", "var(y)^0.5*2 - 1;cov(y, y(-1))/var(y)"})
  void standardErrorsMatchTheClosedFormHoweverTheMomentsAreWritten(String written) {
    // Newey-West's bias falls with the lags, and its noise with T over the lags.
    int t = 200_000;
    Step step =
        estimate(
                USUAL
                    .withMoments(moments(written.split(";")))
                    .with(Replicas.onePath(1))
                    .with(USUAL.weighting().withLags(60)),
                data(3, t + 1))
            .get(1);
    // These moments are the sufficient statistics, and τ = 1 doubles the variance.
    assertThat(step.estimate("rho").se()).isCloseTo(Math.sqrt(2 * 0.75 / t), withinPercentage(4));
    assertThat(step.estimate("sigma").se()).isCloseTo(Math.sqrt(1.0 / t), withinPercentage(4));
    assertThat(step.tests()).isEmpty();
    assertThat(step.fit()).allMatch(fit -> Double.isNaN(fit.t()));
  }

  @Test
  void skewnessAndKurtosisOfNoiseHaveTheirTextbookVariancesAtAnyMean() {
    double[] y =
        Arrays.stream(Autoregression.path(0, 0.01, 5, 0, 200_000)).map(v -> v + 1000).toArray();
    DataMoments data =
        new DataMoments(
            Autoregression.Y,
            moments("skewness(y)", "kurtosis(y)"),
            USUAL.weighting(),
            Dataset.of(Map.of("y", y)));
    assertThat(data.values).containsExactly(new double[] {0, 3}, within(0.04));
    assertThat(data.covariance.get(0, 0)).isCloseTo(6, withinPercentage(6));
    assertThat(data.covariance.get(1, 1)).isCloseTo(24, withinPercentage(15));
  }

  @Tag("slow")
  @Test
  void theJTestAndTheFitHaveTheirSizeEvenWithMuchSimulationNoise() {
    int rejections = 0;
    int largeGaps = 0;
    EstimationSettings settings =
        USUAL.with(Replicas.onePath(1)).with(USUAL.weighting().withLags(12));
    for (int r = 0; r < 400; r++) {
      Step step = estimate(settings.forReplication(r), data(1000 + r, 801)).get(1);
      rejections += step.tests().get(0).p() < 0.05 ? 1 : 0;
      largeGaps += Math.abs(step.fit().get(0).t()) > 1.96 ? 1 : 0;
    }
    // 20 of 400 are expected, give or take 4.4. Multiplying J by 1 + 1/τ would give 130.
    assertThat(rejections).isBetween(7, 36);
    assertThat(largeGaps).isBetween(7, 42);
  }

  @Test
  void aGrossMisfitEscapesTheJTestCentredOnTheModelAndIsReported() {
    Dataset shifted =
        Dataset.of(Map.of("y", Arrays.stream(DATA.column("y")).map(v -> v + 30).toArray()));
    Step step =
        estimate(USUAL.with(Weighting.of(Weights.DIAGONAL, Weights.OPTIMAL).withLags(60)), shifted)
            .get(1);
    assertThat(step.tests().get(0).centring()).isEqualTo(Centring.MODEL);
    assertThat(step.tests().get(0).p()).isGreaterThan(0.05);
    assertThat(step.tests().get(1).p()).isLessThan(1e-10);
    assertThat(warned(step, Kind.POWERLESS_J_TEST)).singleElement().asString().contains("3.84");
    assertThat(warned(estimate(USUAL, DATA).get(1), Kind.POWERLESS_J_TEST)).isEmpty();
  }

  @Test
  void eachWeightingIsTheMatrixThatItNames() {
    DMatrixRMaj s = new DMatrixRMaj(new double[][] {{4, 1}, {1, 1}});
    Function<Weights, double[]> w =
        weights -> {
          DMatrixRMaj root = WeightRoot.of(weights, s, List.of(2.0, -1.0, -1.0, 3.0)).matrix;
          return CommonOps_DDRM.multTransA(root, root, null).data;
        };
    assertThat(w.apply(Weights.DIAGONAL))
        .containsExactly(new double[] {0.25, 0, 0, 1}, within(1e-14));
    assertThat(w.apply(Weights.DIAGONAL_OF_INVERSE))
        .containsExactly(new double[] {1 / 3.0, 0, 0, 4 / 3.0}, within(1e-14));
    assertThat(w.apply(Weights.OPTIMAL))
        .containsExactly(new double[] {1 / 3.0, -1 / 3.0, -1 / 3.0, 4 / 3.0}, within(1e-14));
    assertThat(w.apply(Weights.GIVEN)).containsExactly(new double[] {2, -1, -1, 3}, within(1e-14));
    assertThatThrownBy(() -> WeightRoot.of(Weights.GIVEN, s, List.of(1.0, 2.0, 2.0, 1.0)))
        .hasMessageContaining("semidefinite");
  }

  @Test
  void finiteDifferencesHoldDiscreteChoicesFixed() {
    // The choice flips at every step of a finite difference, and moves rho by ten such steps.
    BiFunction<double[], Choices, double[]> jumpy =
        (theta, choices) -> {
          int choice = choices.isReplaying() ? choices.next() : Arrays.hashCode(theta) >>> 8 & 7;
          if (!choices.isReplaying()) {
            choices.add(choice);
          }
          return new double[] {theta[0] + 1e-6 * choice, theta[1]};
        };
    Step held = estimate(USUAL, DATA, jumpy, new Journal(), Workers.threads(2)).get(1);
    assertThat(held.estimate("rho").se())
        .isCloseTo(estimate(USUAL, DATA).get(1).estimate("rho").se(), withinPercentage(0.5));
  }

  @Test
  void sensitivityPredictsTheEffectOfAChangeInTheData() {
    EstimationSettings exact = USUAL.withMoments(moments("y*y", "y*y(-1)"));
    Step before = estimate(exact, DATA).get(1);
    double[] y = DATA.column("y");
    y[50] += 0.05;
    Step after = estimate(exact, Dataset.of(Map.of("y", y))).get(1);
    double predicted =
        IntStream.range(0, 2)
            .mapToDouble(
                i ->
                    before.sensitivity().get(0).get(i)
                        * (after.fit().get(i).data() - before.fit().get(i).data()))
            .sum();
    assertThat(after.estimate("rho").estimate() - before.estimate("rho").estimate())
        .isCloseTo(predicted, withinPercentage(1));
  }

  @Test
  void unidentifiedAndCollinearParametersAreNamedAndSpareTheOthers() {
    EstimationSettings three =
        USUAL.withParameters(List.of(START.get(0), START.get(1), new Unknown("kappa", 1, 0.1, 5)));
    double se = estimate(USUAL, DATA).get(1).estimate("rho").se();
    Step idle = last(three, theta -> theta);
    assertThat(warned(idle, Kind.UNIDENTIFIED)).singleElement().asString().startsWith("'kappa'");
    assertThat(idle.estimate("kappa").se()).isNaN();
    Step product = last(three, theta -> new double[] {theta[0], theta[1] * theta[2]});
    assertThat(warned(product, Kind.COLLINEAR))
        .singleElement()
        .asString()
        .startsWith("'sigma', 'kappa' are collinear");
    assertThat(product.estimate("sigma").se()).isNaN();
    for (Step step : List.of(idle, product)) {
      assertThat(step.estimate("rho").se()).isCloseTo(se, withinPercentage(0.5));
      assertThat(step.tests().get(0).degreesOfFreedom()).isEqualTo(1);
    }
  }

  @Test
  void boundsSingularCovariancesAndSpentBudgetsAreReported() {
    Step bound =
        last(
            USUAL.withParameters(List.of(new Unknown("rho", 0.1, 0, 0.2), START.get(1))),
            theta -> theta);
    assertThat(bound.estimate("rho"))
        .isEqualTo(new Step.Coefficient("rho", 0.2, Double.NaN, Status.AT_UPPER_BOUND));
    assertThat(bound.estimate("sigma").se()).isPositive();

    Step singular =
        last(USUAL.withMoments(moments("y", "y*y", "y*y(-1)", "2*mean(y)")), theta -> theta);
    assertThat(singular.weightRank()).isEqualTo(3);
    assertThat(singular.tests().get(0).degreesOfFreedom()).isEqualTo(1);
    assertThat(warned(singular, Kind.SINGULAR_COVARIANCE))
        .singleElement()
        .asString()
        .contains("y, 2*mean(y) are");

    assertThat(
            warned(
                last(USUAL.with(USUAL.search().withEvaluations(1).withRestarts(0)), theta -> theta),
                Kind.OUT_OF_EVALUATIONS))
        .hasSize(1);
  }

  @Test
  void rejectedVectorsAreCountedAndARejectedStartIsAnError() {
    Function<Double, UnaryOperator<double[]>> upTo =
        limit ->
            theta -> {
              if (theta[0] > limit) {
                throw new ModelException("There is no stable solution.");
              }
              return theta;
            };
    Step edge = last(USUAL, upTo.apply(0.2));
    assertThat(edge.effort().rejected()).isPositive();
    assertThat(edge.estimate("rho").status()).isEqualTo(Status.AT_EDGE);
    assertThat(warned(edge, Kind.REJECTED_VECTORS))
        .singleElement()
        .asString()
        .contains("no stable solution");
    assertThatThrownBy(() -> last(USUAL, upTo.apply(0.0)))
        .hasMessageContainingAll("cannot start from rho = 0.1, sigma = 2", "no stable solution");
  }

  @Test
  void momentsTooPersistentForTheLagsAreNamed() {
    Dataset slow = Dataset.of(Map.of("y", Autoregression.path(0.95, 1, 1, 0, 400)));
    assertThat(warned(estimate(USUAL, slow).get(0), Kind.PERSISTENT_MOMENTS))
        .singleElement()
        .asString()
        .contains("y, y*y");
    assertThat(warned(estimate(USUAL, DATA).get(0), Kind.PERSISTENT_MOMENTS)).isEmpty();
  }

  @Test
  void iteratedStepsEndOnceTheySettle() {
    List<Step> steps = estimate(USUAL.with(USUAL.weighting().iterated(20)), DATA);
    assertThat(steps.size()).isBetween(3, 10);
    Step.Coefficient rho = steps.get(steps.size() - 1).estimate("rho");
    assertThat(steps.get(steps.size() - 2).estimate("rho").estimate())
        .isCloseTo(rho.estimate(), within(0.01 * rho.se()));
  }

  @ParameterizedTest
  @EnumSource(names = {"LEVENBERG_MARQUARDT", "CMA_ES", "NELDER_MEAD"})
  void anInterruptedRunGoesOnFromItsJournalToTheSameAnswer(Optimizer optimizer) {
    EstimationSettings settings =
        USUAL.with(Search.with(optimizer).withRestarts(0)).with(Replicas.paths(2));
    Journal whole = new Journal();
    List<Step> expected =
        estimate(settings, DATA, (theta, choices) -> theta, whole, Workers.sequential());
    int half = whole.entries().size() / 2;
    AtomicInteger calls = new AtomicInteger();
    BiFunction<double[], Choices, double[]> dying =
        (theta, choices) -> {
          if (calls.incrementAndGet() == half) {
            throw new IllegalStateException("killed");
          }
          return theta;
        };
    Journal journal = new Journal();
    assertThatThrownBy(() -> estimate(settings, DATA, dying, journal, Workers.threads(3)))
        .hasMessage("killed");
    assertThat(estimate(settings, DATA, dying, journal, Workers.threads(3))).isEqualTo(expected);
    assertThat(calls.get()).isLessThan(2 * half + 12);
  }

  @Test
  void faultyRequestsAndDataAreNamed() {
    assertThatThrownBy(() -> USUAL.withMoments(moments("y*y")))
        .hasMessageContaining("1 moment cannot identify 2 parameters");
    assertThatThrownBy(() -> USUAL.withMoments(moments("y*y", "y^2")))
        .hasMessageContaining("'y^2' is listed twice");
    assertThatThrownBy(() -> USUAL.withMoments(moments("y", "std(yy)")))
        .hasMessageContaining("Did you mean 'y'?");
    assertThatThrownBy(() -> Moment.parse("skew(y"))
        .hasMessageContaining("'skew', which is no statistic");
    assertThatThrownBy(() -> Moment.parse("std(y"))
        .hasMessageContaining("needs ')' at character 6");
    assertThatThrownBy(() -> Moment.parse("y*y(1)")).hasMessageContaining("lags, not leads");
    assertThatThrownBy(() -> estimate(USUAL, data(1, 6)))
        .hasMessageContaining("6 usable rows, but 7 are needed");
    assertThatThrownBy(() -> estimate(USUAL, Dataset.of(Map.of("y", new double[50]))))
        .hasMessageContaining("no sampling variance");
    EstimationSettings logs =
        EstimationSettings.of(START, List.of(Observable.of("y", "y", Observation.LOG)));
    assertThatThrownBy(() -> estimate(logs, Dataset.of(Map.of("y", new double[] {1, -2}))))
        .hasMessageContaining("period 2, column 'y': -2 has no logarithm");
  }
}
