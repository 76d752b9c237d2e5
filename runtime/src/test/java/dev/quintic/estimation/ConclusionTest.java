package dev.quintic.estimation;

import static dev.quintic.estimation.Autoregression.moments;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.quintic.MomentCovariance;
import dev.quintic.Quintic;
import dev.quintic.Weights;
import dev.quintic.estimation.Conclusion.Interval;
import dev.quintic.estimation.Conclusion.Method;
import dev.quintic.estimation.Conclusion.Verdict;
import dev.quintic.estimation.internal.Journal;
import dev.quintic.estimation.internal.inference.NeweyWestCovariance;
import dev.quintic.estimation.internal.inference.StepReport;
import dev.quintic.estimation.internal.moments.Problem;
import dev.quintic.estimation.internal.moments.Simulation;
import dev.quintic.estimation.internal.moments.StepSearch;
import dev.quintic.optimization.Unknown;
import dev.quintic.optimization.Workers;
import dev.quintic.statistics.internal.Samples;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Intervals and verdicts on models whose series are given means plus standard normal noise. */
class ConclusionTest {
  private static final int T = 200;
  private static final int PATHS = 20;
  private static final double VARIANCE = (1 + 1.0 / PATHS) / T;

  private record Outcome(List<Step> steps, Conclusion conclusion) {
    double estimate() {
      return steps.get(steps.size() - 1).estimates().get(0).estimate();
    }

    Interval interval() {
      return conclusion.intervals().get(0);
    }

    double halfWidth() {
      return (interval().upper() - interval().lower()) / 2;
    }
  }

  private static double[] noise(long seed, int stream, double mean) {
    return Arrays.stream(Autoregression.path(0, 1, seed, stream, T)).map(e -> mean + e).toArray();
  }

  /** Noise whose sample mean is exactly this. */
  private static double[] exactly(long seed, double mean) {
    double[] series = noise(seed, 0, 0);
    double own = Samples.mean(series);
    return Arrays.stream(series).map(e -> e - own + mean).toArray();
  }

  /** Matches the mean of each series, which the model makes {@code means} of its one parameter. */
  private static Outcome estimate(
      Weighting weighting,
      Unknown parameter,
      DoubleFunction<double[]> means,
      long seed,
      double[]... data) {
    Map<String, double[]> columns = new LinkedHashMap<>();
    Arrays.stream(data).forEach(series -> columns.put("y" + columns.size(), series));
    EstimationSettings settings =
        EstimationSettings.of(
                List.of(parameter),
                columns.keySet().stream().map(Observable::of).toList(),
                moments(columns.keySet().toArray(String[]::new)))
            .with(Replicas.paths(PATHS))
            .with(weighting);
    Map<Integer, double[]> drawn = new HashMap<>();
    Simulation simulation =
        (theta, choices) ->
            stream -> {
              double[] centre = means.apply(theta[0]);
              double[][] path = new double[centre.length][T];
              for (int i = 0; i < path.length; i++) {
                double mean = centre[i];
                double[] own = drawn.computeIfAbsent(10 * stream + i, s -> noise(seed, s, 0));
                Arrays.setAll(path[i], t -> mean + own[t]);
              }
              return path;
            };
    Procedure procedure =
        new Procedure(
            Autoregression.problem(
                settings, Dataset.of(columns), simulation, new Journal(), Workers.sequential()));
    procedure.run();
    Conclusion conclusion = procedure.conclude(List.of());
    return new Outcome(procedure.steps(), conclusion);
  }

  private static Weighting simulated() {
    return Weighting.of(Weights.DIAGONAL, Weights.OPTIMAL)
        .withCovariance(MomentCovariance.SIMULATED);
  }

  @Test
  void theJackknifeOfAMeanIsTheFormulaOfOverlappingBatches() {
    double[] y = noise(1, 0, 3);
    Outcome found =
        estimate(
            Weighting.of(Weights.IDENTITY), new Unknown("mu", 1), mu -> new double[] {mu}, 1, y);
    // Forty blocks of ten periods, five apart, and Student's t with 1.5 (20 - 1) degrees of
    // freedom.
    double sum = 0;
    for (int first = 0; first < T; first += 5) {
      int from = first;
      double block =
          IntStream.range(0, 10).mapToDouble(t -> y[(from + t) % T]).average().orElseThrow();
      sum += Math.pow(block - Samples.mean(y), 2) / 40;
    }
    assertThat(found.halfWidth())
        .isCloseTo(2.04679 * Math.sqrt(VARIANCE * T * sum * 10 / (T - 10)), withinPercentage(0.01));
    assertThat(found.interval().method()).isEqualTo(Method.JACKKNIFE);
    assertThat(found.conclusion().test().verdict()).isEqualTo(Verdict.EXACTLY_IDENTIFIED);
  }

  @Test
  void aSimulatedCovarianceGivesTheTextbookErrorAndTest() {
    Outcome found =
        estimate(
            simulated(),
            new Unknown("mu", 1),
            mu -> new double[] {mu, mu},
            2,
            exactly(1, 2.05),
            exactly(2, 1.95));
    assertThat(found.steps())
        .extracting(Step::weights)
        .containsExactly(Weights.DIAGONAL, Weights.OPTIMAL, Weights.OPTIMAL);
    // 400 samples give a standard deviation to 3.5%, and a variance to 7%.
    Step last = found.steps().get(2);
    assertThat(last.estimate("mu").se()).isCloseTo(Math.sqrt(VARIANCE / 2), withinPercentage(10));
    assertThat(found.halfWidth()).isCloseTo(2.03 * last.estimate("mu").se(), withinPercentage(1));
    double apart = 0.1 - (last.fit().get(0).model() - last.fit().get(1).model());
    Conclusion.FitTest test = found.conclusion().test();
    assertThat(test.statistic()).isCloseTo(apart * apart / (2 * VARIANCE), withinPercentage(21));
    assertThat(test.p()).isCloseTo(Quintic.erfc(Math.sqrt(test.statistic() / 2)), within(0.002));
    assertThat(last.tests()).singleElement().extracting(Step.JTest::p).isEqualTo(test.p());
  }

  /** The mean is the square of a size, so at zero no moment responds to the size. */
  @ParameterizedTest
  @ValueSource(doubles = {-0.1, 0.05})
  void aSizeAtOrNearZeroGetsTheIntervalOfItsSquare(double mean) {
    Outcome found =
        estimate(
            simulated(),
            new Unknown("size", 0.5, 0, 10),
            size -> new double[] {size * size},
            3,
            exactly(1, mean));
    Step.Fit fit = found.steps().get(2).fit().get(0);
    double free = fit.data() - (fit.model() - Math.pow(found.estimate(), 2));
    double half = 2.03 * fit.se() * Math.sqrt(VARIANCE * T);
    // The likelihood ratio: (free - square)² exceeds its minimum over squares by half².
    double upper = free + Math.hypot(half, Math.min(0, free));
    assertThat(found.interval().method()).isEqualTo(Method.INVERTED);
    assertThat(found.interval().lower()).isZero();
    assertThat(Math.pow(found.interval().upper(), 2)).isCloseTo(upper, withinPercentage(4));
  }

  @Test
  void aParameterThatMovesNothingMayBeAnywhereWithinItsBounds() {
    Unknown idle = new Unknown("idle", 1, -2, Double.POSITIVE_INFINITY);
    Outcome found = estimate(simulated(), idle, any -> new double[] {0}, 1, exactly(1, 0.01));
    assertThat(found.interval())
        .isEqualTo(new Interval("idle", -2, Double.POSITIVE_INFINITY, Method.INVERTED));
  }

  /** The model's means lie on the unit circle, and the data's halfway to its centre. */
  @Test
  void aMisfitWidensTheIntervalAsCurvatureSays() {
    DoubleFunction<double[]> circle = angle -> new double[] {Math.sin(angle), Math.cos(angle)};
    Function<Double, Outcome> at =
        radius ->
            estimate(
                Weighting.of(Weights.IDENTITY),
                new Unknown("angle", 0.3),
                circle,
                1,
                exactly(1, 0),
                exactly(2, radius));
    Outcome inside = at.apply(0.5);
    assertThat(inside.conclusion().test().verdict()).isEqualTo(Verdict.REJECTED);
    // The estimate is the angle of the data's means, whose error is that of a mean over the radius.
    assertThat(inside.halfWidth()).isCloseTo(2 * at.apply(1.0).halfWidth(), withinPercentage(5));
  }

  @Test
  void aFalseMinimumIsLeftUnderASimulatedCovarianceAndOnlyReportedOtherwise() {
    // The means are those of the data at x = 1; x = -1 fits only the first.
    DoubleFunction<double[]> twoWells = x -> new double[] {3 * x * x, x};
    Unknown x = new Unknown("x", -1, -1.5, 9, 3);
    double[][] data = {exactly(1, 3), exactly(2, 1)};
    Outcome moved = estimate(simulated(), x, twoWells, 1, data);
    assertThat(moved.steps().get(0).estimate("x").estimate()).isNegative();
    assertThat(moved.estimate()).isCloseTo(1, within(0.02));
    assertThat(moved.conclusion().test().verdict()).isEqualTo(Verdict.NOT_REJECTED);

    Outcome kept = estimate(Weighting.of(Weights.DIAGONAL, Weights.OPTIMAL), x, twoWells, 1, data);
    assertThat(kept.estimate()).isNegative();
    assertThat(kept.conclusion().warnings())
        .anyMatch(
            w ->
                w.kind() == Warning.Kind.BETTER_POINT
                    && w.message().matches(".*x = (0\\.9|1\\.0).*"));
  }

  @Test
  void aRejectedModelEndsOnDiagonalWeightsAndNamesTheMomentThatItCannotMove() {
    Outcome found =
        estimate(
            simulated(),
            new Unknown("mu", 1),
            mu -> new double[] {mu, 0},
            1,
            exactly(1, 2),
            exactly(2, 1));
    assertThat(found.conclusion().test().verdict()).isEqualTo(Verdict.REJECTED);
    Step last = found.steps().get(found.steps().size() - 1);
    assertThat(last.weights()).isEqualTo(Weights.DIAGONAL);
    assertThat(last.tests().get(0).p()).isEqualTo(found.conclusion().test().p());
    assertThat(found.conclusion().warnings())
        .singleElement()
        .extracting(Warning::message)
        .asString()
        .contains("move the moment 'y1' towards");
  }

  @Test
  void persistentMomentsGetNoIntervalAndNoVerdictFromTheData() {
    double[] slow = Autoregression.path(0.99, 1, 1, 0, T);
    Outcome found =
        estimate(
            Weighting.of(Weights.DIAGONAL),
            new Unknown("mu", 1),
            mu -> new double[] {mu, mu},
            1,
            slow,
            noise(1, 0, 0));
    assertThat(found.conclusion().intervals()).isEmpty();
    assertThat(found.conclusion().test().verdict()).isEqualTo(Verdict.TOO_PERSISTENT);
  }

  /** Eight moments and twenty lags leave the optimal weights mostly noise. */
  @Test
  void noisyWeightsLeaveCoverageAndSizeNominal() {
    int covered = 0;
    int coveredByErrors = 0;
    int rejected = 0;
    for (int r = 0; r < 200; r++) {
      long seed = 100 + r;
      double[][] data =
          IntStream.range(0, 8).mapToObj(i -> noise(seed, i, 0)).toArray(double[][]::new);
      Outcome found =
          estimate(
              Weighting.of(Weights.OPTIMAL),
              new Unknown("mu", 1),
              mu -> DoubleStream.generate(() -> mu).limit(8).toArray(),
              seed,
              data);
      covered += Math.abs(found.estimate()) <= found.halfWidth() ? 1 : 0;
      coveredByErrors +=
          Math.abs(found.estimate()) <= 1.96 * found.steps().get(0).estimate("mu").se() ? 1 : 0;
      rejected += found.conclusion().test().verdict() == Verdict.REJECTED ? 1 : 0;
    }
    // 190 and 10 are expected, give or take 3.1.
    assertThat(covered).isBetween(181, 199);
    assertThat(rejected).isBetween(2, 19);
    assertThat(coveredByErrors).isLessThan(175);
  }

  @Test
  void anEstimateWithoutAStandardErrorIsNotSettledWhileItMoves() {
    List<Step.Coefficient> moved =
        List.of(new Step.Coefficient("rho", 0.9, Double.NaN, Step.Status.COLLINEAR));
    EstimationSettings settings =
        Autoregression.USUAL.withParameters(Autoregression.START.subList(0, 1));
    Problem problem =
        Autoregression.problem(
            settings,
            Autoregression.data(1, T + 1),
            (theta, choices) ->
                stream -> new double[][] {Autoregression.path(theta[0], 1, 1, stream, 5 * T + 1)},
            new Journal(),
            Workers.sequential());
    StepSearch before =
        new StepSearch(problem, 1, Weights.IDENTITY, problem.data().covariance, new double[] {0.1});
    StepReport report = new StepReport(problem, new NeweyWestCovariance(problem));
    assertThat(report.isSettled(before, moved)).isFalse();
    assertThat(
            report.isSettled(
                before,
                List.of(
                    new Step.Coefficient(
                        "rho", before.theta[0], Double.NaN, Step.Status.COLLINEAR))))
        .isTrue();
  }
}
