package dev.quintic.tests;

import static dev.quintic.Quintic.*;
import static java.lang.Math.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.quintic.*;
import dev.quintic.cli.TestCompiler;
import dev.quintic.examples.AssetBurnsideSkewed;
import dev.quintic.model.CompiledModel;
import dev.quintic.model.Shocks;
import dev.quintic.model.TimeSeries;
import dev.quintic.model.internal.Quadrature;
import dev.quintic.perturbation.TaylorSolution;
import dev.quintic.simulation.ShockSource;
import dev.quintic.simulation.Simulator;
import dev.quintic.simulation.SolveSettings;
import dev.quintic.steady.SteadySolver;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class ShocksTest {
  /** The rule of m is the expansion of the moment generating function E exp(a u + b v). */
  @Model(order = 5)
  static class Generating {
    static Consumer<Innovations> description = shocks -> {};

    @Variable double m;
    @Shock double u, v;

    @Equation
    double mean() {
      return eq(m, lead(exp(u + 2 * v)));
    }

    @ShockDistribution
    void shocks(Innovations shocks) {
      description.accept(shocks);
    }
  }

  /** An exponential variable less its mean: its moments are the numbers of derangements. */
  private static final Marginal EXPONENTIAL =
      new Marginal() {
        @Override
        public double moment(int power) {
          return power == 0 ? 1 : power * moment(power - 1) + (power % 2 == 0 ? 1 : -1);
        }

        @Override
        public double quantile(double probability) {
          return -log1p(-probability) - 1;
        }
      };

  private static TaylorSolution solve(Consumer<Innovations> description) {
    Generating.description = description;
    return Solutions.solve(Generating.class, 5);
  }

  private static double[] moments(TaylorSolution solution) {
    double[] factorials = {1, 1, 2, 6, 24, 120};
    return IntStream.rangeClosed(2, 5)
        .mapToDouble(k -> solution.coefficient("m", k) * factorials[k])
        .toArray();
  }

  @Test
  void correlationsCovariancesAndLoadingsGiveTheNormalMoments() {
    double variance = 0.04 + 4 * 0.09 + 4 * 0.5 * 0.2 * 0.3;
    for (Consumer<Innovations> description :
        List.<Consumer<Innovations>>of(
            shocks -> shocks.correlation("u", "v", 0.5).std("u", 0.2).std("v", 0.3),
            shocks ->
                shocks
                    .covariance("u", "u", 0.04)
                    .covariance("v", "v", 0.09)
                    .covariance("v", "u", 0.03),
            shocks -> shocks.loadings(new double[] {0.2}, new double[] {0.15, sqrt(0.0675)}))) {
      assertThat(moments(solve(description)))
          .containsExactly(new double[] {variance, 0, 3 * variance * variance, 0}, within(1e-13));
    }
  }

  @Test
  void skewedFactorsMixThroughLoadings() {
    // u + 2 v = 3 ε + 2 n, for the exponential ε and a normal n.
    TaylorSolution solution =
        solve(
            shocks ->
                shocks
                    .distribution("u", EXPONENTIAL)
                    .loadings(new double[] {1, 0}, new double[] {1, 1}));
    double[] expected = {13, 54, 81 * 9 + 6 * 9 * 4 + 48, 243 * 44 + 10 * 54 * 4};
    assertThat(Figures.error(moments(solution), expected)).isLessThan(1e-13);

    Shocks shocks = solution.steadyState().shocks();
    Quadrature rule = shocks.quadrature(3);
    double[] point = new double[2];
    double fifth = 0;
    for (int q = 0; q < rule.size(); q++) {
      rule.shocks(q, point);
      fifth += rule.weight(q) * pow(point[0] + 2 * point[1], 5);
    }
    assertThat(fifth).isCloseTo(expected[3], within(1e-8));

    ShockSource draws = ShockSource.random(shocks, 1);
    double third = 0;
    for (int i = 0; i < 200_000; i++) {
      draws.next(point);
      third += pow(point[0] + 2 * point[1], 3) / 200_000;
    }
    // The standard error is about 1.1.
    assertThat(third).isCloseTo(54, within(5.0));
  }

  @Test
  void aDisasterIsDrawnWithItsProbability() {
    ShockSource draws = ShockSource.random(Solutions.steady(AssetBurnsideSkewed.class).shocks(), 2);
    double[] shock = new double[1];
    long disasters =
        IntStream.range(0, 100_000)
            .filter(
                i -> {
                  draws.next(shock);
                  return shock[0] < 0;
                })
            .count();
    assertThat(disasters).isBetween(1820L, 2180L);
  }

  @Test
  void momentsAloneSolveButDoNotDraw() {
    TaylorSolution solution =
        solve(shocks -> shocks.moment(-2, "u", "u", "u").moment(0.5, "v", "u", "v"));
    assertThat(moments(solution)[1]).isCloseTo(-2 + 3 * 4 * 0.5, within(1e-13));
    assertThatThrownBy(() -> Solutions.simulate(solution, 1))
        .isInstanceOf(ModelException.class)
        .hasMessageContaining("needs a distribution");
  }

  @Test
  void impossibleOrContradictoryDescriptionsAreRefused() {
    double[] values = {-1, 1};
    double[] halves = {0.5, 0.5};
    Map.<String, Consumer<Innovations>>of(
            "Did you mean 'u'?", shocks -> shocks.std("U", 1),
            "standard deviation of 'u' is -1", shocks -> shocks.std("u", -1),
            "within [-1, 1]", shocks -> shocks.correlation("u", "v", 1.2),
            "not positive semidefinite", shocks -> shocks.covariance("u", "v", 2),
            "has mean 0.5", shocks -> shocks.discrete("u", new double[] {0, 1}, halves),
            "summing to 1", shocks -> shocks.discrete("u", values, new double[] {0.4, 0.4}),
            "Remove one", shocks -> shocks.discrete("u", values, halves).std("u", 3),
            "Use loadings",
                shocks -> shocks.discrete("u", values, halves).correlation("u", "v", 0.1),
            "Remove the other sizes", shocks -> shocks.loadings(values, halves).std("u", 2))
        .forEach(
            (words, description) ->
                assertThatThrownBy(() -> solve(description))
                    .isInstanceOf(ModelException.class)
                    .hasMessageContaining(words));
  }

  @ParameterizedTest
  @CsvSource({"5, 4", "14, 2"})
  void monomialRulesForManyShocksAreExactToTheirDegree(int count, int power) {
    CompiledModel model =
        TestCompiler.nestedModels(
                "@Model(order = 1) static class Many { @Variable double x; @Shock double[] e = new"
                    + " double["
                    + count
                    + "];"
                    + " @Equation double all() { return eq(x, sum(e.length, i -> e[i])); } }")
            .get("Many");
    Quadrature rule = SteadySolver.solve(model.parameters()).shocks().quadrature(5);
    double[] point = new double[count];
    double mean = 0;
    for (int q = 0; q < rule.size(); q++) {
      rule.shocks(q, point);
      mean += rule.weight(q) * (1 + pow(Arrays.stream(point).sum(), power));
    }
    assertThat(rule.size()).isLessThan(60);
    assertThat(mean).isCloseTo(1 + (power == 2 ? count : 3 * count * count), within(1e-11));
  }

  @Model(order = 4, meanPreservingSpread = true)
  static class Spread {
    @Variable double z, expected;

    @Shock(std = 0.1)
    double e;

    @Equation
    double law() {
      return eq(z, 0.8 * lag(z) + e);
    }

    @Equation
    double mean() {
      return eq(expected, lead(exp(z)));
    }
  }

  @ParameterizedTest
  @EnumSource(
      value = SolutionMethod.class,
      names = {"PERTURBATION", "PRUNED", "EXTENDED_PERTURBATION", "PROJECTION"})
  void theSpreadShiftsTheMeanByHalfTheVariance(SolutionMethod method) {
    double variance = 0.01 / (1 - 0.64);
    CompiledModel model = CompiledModel.of(Spread.class);
    TimeSeries path =
        new Simulator(SolveSettings.of(model).with(method, 4).solve(model.parameters()))
            .run(new double[200][1]);
    assertThat(path.column("z")[0]).isZero();
    assertThat(path.column("z")[199]).isCloseTo(-variance / 2, within(1e-14));
    assertThat(path.column("expected")[0])
        .isCloseTo(exp(-0.2 * variance / 2 + 0.005), within(1e-5));
  }
}
