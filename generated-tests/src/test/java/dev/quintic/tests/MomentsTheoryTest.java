package dev.quintic.tests;

import static dev.quintic.tests.AnalysisModels.RHO;
import static dev.quintic.tests.AnalysisModels.STD;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.quintic.RequestException;
import dev.quintic.analysis.Figure;
import dev.quintic.analysis.MomentSettings;
import dev.quintic.analysis.MomentSettings.Kind;
import dev.quintic.analysis.MomentSettings.Trends;
import dev.quintic.analysis.Moments;
import dev.quintic.analysis.StochasticSteadyState;
import dev.quintic.analysis.Units;
import dev.quintic.examples.*;
import dev.quintic.perturbation.TaylorSolution;
import dev.quintic.statistics.Filter;
import dev.quintic.tests.AnalysisModels.Gaussian;
import dev.quintic.tests.AnalysisModels.Quadratic;
import dev.quintic.tests.AnalysisModels.Wandering;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds exact moments against closed forms, and against simulation where there are none. */
class MomentsTheoryTest {
  private static final double VARIANCE = STD * STD / (1 - RHO * RHO);
  private static final double ROUNDING = 1e-11;
  private static final MomentSettings USUAL = MomentSettings.usual();

  private static Moments of(Class<?> model, int order, MomentSettings settings) {
    return Moments.of(Solutions.solve(model, order).pruned(), settings);
  }

  private static void assertIs(Figure figure, double expected) {
    assertThat(figure.value()).isCloseTo(expected, within(ROUNDING));
  }

  @Test
  void derivedSeriesWithLagsHaveTheirGaussianMoments() {
    Moments moments =
        of(Gaussian.class, 2, USUAL.withVariables(List.of("z", "change", "product", "news")));
    assertThat(moments.isExact()).isTrue();
    assertIs(moments.std("change"), Math.sqrt(2 * VARIANCE * (1 - RHO * RHO)));
    assertIs(moments.mean("product"), RHO * VARIANCE);
    assertIs(moments.std("product"), VARIANCE * Math.sqrt(1 + RHO * RHO));
    assertIs(moments.autocorrelation("news", 1), 0.5);
    // News at t + 1 shares e(t) with z(t), and news at t + 2 nothing.
    assertIs(moments.correlation("news", "z", 1), STD / Math.sqrt(2 * VARIANCE));
    assertIs(moments.correlation("news", "z", 2), 0);
    assertIs(
        moments.correlation("news", "z", -1), (RHO + RHO * RHO) * STD / Math.sqrt(2 * VARIANCE));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5})
  void truncatedExponentialHasItsMomentsAtEveryOrder(int order) {
    double[] normal = {1, 0, 1, 0, 3, 0, 15, 0, 105, 0, 945};
    double[] factorial = {1, 1, 2, 6, 24, 120};
    double mean = 0;
    double second = 0;
    for (int i = 0; i <= order; i++) {
      mean += normal[i] * Math.pow(VARIANCE, i / 2.0) / factorial[i];
      for (int j = 0; j <= order; j++) {
        second += normal[i + j] * Math.pow(VARIANCE, (i + j) / 2.0) / (factorial[i] * factorial[j]);
      }
    }
    Moments moments = of(Gaussian.class, order, USUAL.withVariables(List.of("x")));
    assertIs(moments.mean("x"), mean);
    assertIs(moments.std("x"), Math.sqrt(second - mean * mean));
    assertIs(
        of(Gaussian.class, order, USUAL.withVariables(List.of("x")).withUnits(Units.LOG)).std("x"),
        Math.sqrt(VARIANCE));
  }

  @Test
  void aKinkedSeriesIsSimulatedAndNotExpanded() {
    MomentSettings settings = USUAL.withVariables(List.of("positive"));
    Moments moments = of(Gaussian.class, 1, settings);
    assertThat(moments.notes().get(0)).contains("'positive' has a kink");
    assertThat(moments.mean("positive").value())
        .isCloseTo(Math.sqrt(VARIANCE / (2 * Math.PI)), within(0.008));
    assertThatThrownBy(() -> of(Gaussian.class, 1, settings.withKind(Kind.EXACT)))
        .isInstanceOf(RequestException.class);
  }

  static Stream<Arguments> withoutClosedForms() {
    return Stream.of(
        Arguments.of(Quadratic.class, 4, "x", USUAL),
        Arguments.of(Quadratic.class, 3, "x", USUAL.withFilter(Filter.hp(100))),
        Arguments.of(AssetBurnsideSkewed.class, 3, "y", USUAL),
        Arguments.of(
            UnitRootRbc.class, 1, "y", USUAL.withUnits(Units.PERCENT).withFilter(Filter.hp(1600))),
        Arguments.of(
            UnitRootRbc.class, 2, "c", USUAL.withUnits(Units.LOG).withFilter(Filter.growth())));
  }

  @ParameterizedTest
  @MethodSource("withoutClosedForms")
  void longSimulationsAgreeWithExactMoments(
      Class<?> model, int order, String name, MomentSettings settings) {
    Moments exact = of(model, order, settings.withKind(Kind.EXACT));
    Moments simulated =
        of(model, order, settings.withKind(Kind.SIMULATED).withRuns(25).withPeriods(10_000));
    List<Function<Moments, Figure>> figures =
        List.of(m -> m.mean(name), m -> m.std(name), m -> m.autocorrelation(name, 1));
    for (Function<Moments, Figure> figure : figures) {
      Figure band = figure.apply(simulated);
      if (Double.isNaN(band.value())) {
        assertThat(figure.apply(exact).value()).isNaN();
      } else {
        // A quarter of the band is about five standard errors of an average over 25 samples.
        assertThat(figure.apply(exact).value())
            .isCloseTo(band.value(), within((band.upper() - band.lower()) / 4));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"1", "2"})
  void unitRootsLeaveNoUnfilteredMomentsAndSayWhy(int order) {
    Moments moments = of(Wandering.class, order, USUAL);
    for (String name : List.of("walk", "follower", "total")) {
      assertThat(List.of(moments.mean(name), moments.std(name), moments.autocorrelation(name, 1)))
          .allMatch(figure -> Double.isNaN(figure.value()));
    }
    assertThat(String.join(" ", moments.notes()))
        .contains("No moments for walk, follower, total: under a unit root");
    // gap = ρ gap(-1) - ρ e + u, and a unit root that no shock reaches moves nothing.
    assertThat(moments.std("gap").value())
        .isCloseTo(Math.sqrt((RHO * RHO + 4) * VARIANCE), within(order == 1 ? ROUNDING : 0.05));
    assertIs(moments.mean("fixed"), 3);
    assertIs(moments.std("fixed"), 0);
  }

  @Test
  void filtersGiveIntegratedVariablesTheirMoments() {
    Moments growth = of(Wandering.class, 1, USUAL.withFilter(Filter.growth()));
    assertIs(growth.std("walk"), STD);
    assertIs(growth.autocorrelation("walk", 1), 0);
    assertThat(growth.std("total").value()).isNaN();

    Moments cycle = of(Wandering.class, 1, USUAL.withFilter(Filter.hp(1600)));
    double[] variances = new double[2];
    for (int k = 0; k < 5000; k++) {
      double difference = 2 - 2 * Math.cos(Math.PI * (k + 0.5) / 5000);
      double gain = 1600 * difference * difference / (1 + 1600 * difference * difference);
      variances[0] += STD * STD * gain * gain / difference / 5000;
      variances[1] += STD * STD * gain * gain / (difference * difference) / 5000;
    }
    assertThat(cycle.std("walk").value()).isCloseTo(Math.sqrt(variances[0]), within(1e-9));
    assertThat(cycle.std("total").value()).isCloseTo(Math.sqrt(variances[1]), within(1e-9));
  }

  @Test
  void sharesOfVarianceFollowTheShocksSizes() {
    Map<String, Double> shares = of(Wandering.class, 1, USUAL).varianceShares("gap");
    assertThat(shares.get("e")).isCloseTo(RHO * RHO / (RHO * RHO + 4), within(ROUNDING));
    assertThat(shares.get("u")).isCloseTo(4 / (RHO * RHO + 4), within(ROUNDING));
  }

  @Test
  void rebuiltLevelsGrowAtTheTrendsRateAndHaveNoUnfilteredMoments() {
    assertIs(
        of(UnitRootRbc.class, 2, USUAL.withUnits(Units.LOG).withFilter(Filter.growth())).mean("y"),
        Math.log(1.004));
    Moments levels = of(UnitRootRbc.class, 1, USUAL.withTrends(Trends.REBUILT));
    assertThat(levels.std("y").value()).isNaN();
    assertThat(levels.std("n").value()).isPositive();
    assertThat(Run.of("moments UnitRootRbc --order 1").succeeded().out())
        .contains("Their rebuilt levels have a unit root");
    assertThat(Run.of("moments UnitRootRbc --trend rebuilt").succeeded().out())
        .contains("No moments for y, c, iv: under a unit root");
  }

  @Test
  void bandsAndBoundsFollowTheNormalDistribution() {
    MomentSettings settings =
        USUAL
            .withVariables(List.of("news"))
            .withKind(Kind.SIMULATED)
            .withRuns(4000)
            .withPeriods(10);
    // The sum of ten periods' news is e(0) + 2 (e(1) + ... + e(9)) + e(10).
    double spread = 1.96 * STD * Math.sqrt(38) / 10;
    Figure mean = of(Gaussian.class, 1, settings).mean("news");
    assertThat(new double[] {-mean.lower(), mean.upper()})
        .containsExactly(new double[] {spread, spread}, within(0.07 * spread));
    // Three values of a Gaussian Markov chain are positive with probability 1/8 + Σ asin(ρij) / 4π.
    Moments bounded =
        of(
            Gaussian.class,
            1,
            settings
                .withPeriods(3)
                .withLags(0)
                .withBurnIn(0)
                .withBound("z", 0, Double.POSITIVE_INFINITY));
    double[] v = {1, 1 + RHO * RHO, 1 + RHO * RHO + Math.pow(RHO, 4)};
    double angles =
        Math.asin(RHO * Math.sqrt(v[0] / v[1]))
            + Math.asin(RHO * Math.sqrt(v[1] / v[2]))
            + Math.asin(RHO * RHO * Math.sqrt(v[0] / v[2]));
    assertThat(bounded.samples() / 4000.0).isCloseTo(0.125 + angles / (4 * Math.PI), within(0.025));
    assertThat(bounded.samples() + bounded.dropped()).isEqualTo(4000);
  }

  @Test
  void threadsDoNotChangeSimulatedMoments() {
    MomentSettings settings = USUAL.withFilter(Filter.hamilton(8, 4)).withRuns(30);
    assertThat(of(TrendRbc.class, 2, settings.withThreads(3)).std("y"))
        .isEqualTo(of(TrendRbc.class, 2, settings).std("y"));
  }

  @Test
  void stochasticSteadyStateIsTheClosedFormAtMeanGrowth() {
    TaylorSolution solution = Solutions.solve(AssetBurnside.class, 2);
    double expected = solution.steadyState().level("y") + solution.coefficient("y", 2);
    assertThat(StochasticSteadyState.find(solution.pruned(), Units.LEVEL).orElseThrow().get("y"))
        .isCloseTo(expected, within(ROUNDING));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "moments TrendRbc --filter hpp | Did you mean 'hp'",
        "moments TrendRbc --lambda 100 | needs --filter hp",
        "moments TrendRbc --exact --filter hamilton | fitted to a sample",
        "moments TrendRbc --exact --method extended-path | pruned solution",
        "moments TrendRbc --periods 6 | at least 8 periods",
        "moments TrendRbc --bounds n=1:0 | LOW below HIGH",
        "moments TrendRbc --reference yy | no variable 'yy'",
        "moments GrowthRbc --data us-annual.csv --reference r --samples 2 | has no column",
        "premium GrowthRbc | GrowthRbcAssets",
        "replay HabitRbc --data us-quarterly.csv | --state"
      })
  void wrongRequestsSayWhatToChange(String line, String advice) {
    Run.of(line).failed(2, advice);
  }
}
