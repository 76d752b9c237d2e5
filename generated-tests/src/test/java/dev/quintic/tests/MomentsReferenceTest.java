package dev.quintic.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.quintic.analysis.EquityPremium;
import dev.quintic.analysis.Figure;
import dev.quintic.analysis.MomentSettings;
import dev.quintic.analysis.Moments;
import dev.quintic.analysis.Units;
import dev.quintic.examples.*;
import dev.quintic.model.CompiledModel;
import dev.quintic.policy.Policy;
import dev.quintic.simulation.SolveSettings;
import dev.quintic.statistics.Filter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds moments against the reference files, the published figures and the data's own. */
class MomentsReferenceTest {
  private static final double EXACT = 1e-8;
  private static final MomentSettings HP_PERCENT =
      MomentSettings.usual()
          .withUnits(Units.PERCENT)
          .withFilter(Filter.hp(1600))
          .withReferences(List.of("y"));

  @TempDir Path out;

  static Stream<Arguments> files() {
    return Stream.of(
        Arguments.of(AssetBurnside.class, 1, "asset-burnside/moments-order1.csv"),
        Arguments.of(GrowthRbc.class, 1, "growth-rbc/moments-order1.csv"),
        Arguments.of(HabitRbc.class, 1, "habit-rbc/moments-order1.csv"),
        Arguments.of(HabitRbc.class, 2, "habit-rbc/moments-order2-pruned.csv"),
        Arguments.of(HabitRbc.class, 3, "habit-rbc/moments-order3-pruned.csv"),
        Arguments.of(LeisureRbc.class, 1, "leisure-rbc/moments-order1.csv"),
        Arguments.of(MultiCountry.class, 1, "multi-country/moments-order1.csv"),
        Arguments.of(
            PerturbationReferenceTest.FourCountries.class,
            1,
            "multi-country/N4/moments-order1.csv"),
        Arguments.of(
            PerturbationReferenceTest.EightCountries.class,
            1,
            "multi-country/N8/moments-order1.csv"),
        Arguments.of(
            PerturbationReferenceTest.TwentyCountries.class,
            1,
            "multi-country/N20/moments-order1.csv"),
        Arguments.of(NewKeynesian.class, 1, "new-keynesian/moments-order1.csv"),
        Arguments.of(TimingForms.class, 1, "timing-forms/moments-order1.csv"),
        Arguments.of(TrendRbc.class, 1, "trend-rbc/moments-order1.csv"),
        Arguments.of(UnitRootRbc.class, 1, "unit-root-rbc/moments-order1.csv"));
  }

  private static double[] each(Figures file, Function<String, Figure> figure) {
    return file.rows().stream().mapToDouble(row -> figure.apply(row.get(0)).value()).toArray();
  }

  @ParameterizedTest
  @MethodSource("files")
  void exactMomentsMatchTheReference(Class<?> model, int order, String name) {
    Figures file = Figures.reference(name);
    Moments moments =
        Moments.of(
            Solutions.solve(model, order).pruned(),
            MomentSettings.usual().withUnits(Units.TRANSFORMED));
    assertThat(moments.isExact()).isTrue();
    double error =
        Math.max(
            Figures.error(each(file, moments::mean), file.column("mean")),
            Figures.error(each(file, moments::std), file.column("std")));
    for (List<String> row : file.rows()) {
      // A constant has no autocorrelation, whatever rounding left in the file.
      if (Double.parseDouble(row.get(2)) > 1e-13) {
        error =
            Math.max(
                error,
                Math.abs(
                    moments.autocorrelation(row.get(0), 1).value()
                        - Double.parseDouble(row.get(3))));
      } else {
        assertThat(moments.autocorrelation(row.get(0), 1).value()).isNaN();
      }
    }
    assertThat(error).isLessThan(EXACT);
  }

  @Test
  void hpMomentsMatchTheReference() {
    Run run =
        Run.of("moments TrendRbc --order 1 --filter hp --percent --variables y,c,iv,n --out", out)
            .succeeded();
    assertThat(run.out()).contains("Exact moments", "HP 1600");
    Figures file = Figures.reference("trend-rbc/hp-moments-order1.csv");
    Figures result = Figures.read(out.resolve("moments.csv"));
    assertThat(result.header()).startsWith("name", "mean", "std", "autocorr1");
    assertThat(result.column("std")).containsExactly(file.column("std_percent"), within(EXACT));
    assertThat(result.column("corr_y")).containsExactly(file.column("corr_y"), within(EXACT));
    assertThat(result.column("autocorr1")).containsExactly(file.column("autocorr1"), within(EXACT));
  }

  @Test
  void simulatedTrendModelMatchesThePublishedTable() {
    Moments moments = Moments.of(Solutions.solve(TrendRbc.class, 2), HP_PERCENT);
    assertThat(moments.samples()).isEqualTo(500);
    Figures file = Figures.reference("trend-rbc/hp-simulated-order2.csv");
    Map<String, double[]> found =
        Map.of(
            "std_percent", each(file, moments::std),
            "corr_y", each(file, name -> moments.correlation(name, "y", 0)),
            "autocorr1", each(file, name -> moments.autocorrelation(name, 1)));
    found.forEach(
        (column, values) -> {
          for (int i = 0; i < values.length; i++) {
            assertThat(values[i])
                .as(column)
                .isCloseTo(file.column(column)[i], within(3 * file.column("se500_" + column)[i]));
          }
        });
    // Maußner (2020), with the margins that rounding and his own sampling error need.
    double[] published = {1.16, 0.56, 3.06, 0.43};
    for (int i = 0; i < published.length; i++) {
      assertThat(found.get("std_percent")[i]).isCloseTo(published[i], within(0.03 * published[i]));
    }
    assertThat(found.get("corr_y")).containsExactly(new double[] {1, 0.99, 1, 0.99}, within(0.005));
    assertThat(found.get("autocorr1"))
        .containsExactly(new double[] {0.68, 0.70, 0.68, 0.68}, within(0.02));
  }

  @Test
  void publishedSampleOfTheGrowthModelLiesWithinTheBands() {
    CompiledModel model = CompiledModel.of(GrowthRbcAssets.class);
    Policy policy =
        SolveSettings.of(model)
            .with(dev.quintic.SolutionMethod.PROJECTION, 0)
            .solve(model.parameters());
    MomentSettings settings =
        MomentSettings.usual().withRuns(200).withPeriods(500).withReferences(List.of("y"));
    Moments percent = Moments.of(policy, settings.withUnits(Units.PERCENT));
    Map.of("y", 3.0, "c", 2.2, "x", 11.6, "h", 0.9, "w", 2.4)
        .forEach((name, std) -> assertWithin(percent.std(name), std, 0.05));
    Map.of("c", 0.88, "x", 0.85, "h", 0.74, "w", 0.97)
        .forEach((name, value) -> assertWithin(percent.correlation(name, "y", 0), value, 0.005));
    Moments levels = Moments.of(policy, settings);
    assertWithin(levels.mean("R"), 1.0702, 5e-5);
    assertWithin(levels.std("R"), 0.0029, 5e-5);
    assertWithin(levels.mean("m"), 0.9344, 5e-5);
    double[] premiums =
        IntStream.range(0, 80)
            .mapToDouble(seed -> EquityPremium.of(policy, "m", "R", 500, 50, seed).premium())
            .sorted()
            .toArray();
    assertWithin(new Figure(premiums[40], premiums[1], premiums[78]), 1.5e-5, 5e-7);
  }

  private static void assertWithin(Figure band, double published, double rounding) {
    assertThat(published)
        .as("%s", band)
        .isBetween(band.lower() - rounding, band.upper() + rounding);
  }

  @Test
  void annualDataHaveTheFactsThatRComputes() {
    Run.of("moments GrowthRbc --data us-annual.csv --samples 5 --variables y,c,x,h,w --out", out)
        .succeeded();
    Figures facts = Figures.read(out.resolve("facts.csv"));
    assertThat(facts.column("std_data"))
        .containsExactly(
            new double[] {0.0489846, 0.0449338, 0.0998591, 0.0476275, 0.0462578}, within(5e-8));
    assertThat(facts.column("corr_y_data"))
        .containsExactly(new double[] {1, 0.961761, 0.763865, 0.638396, 0.550729}, within(5e-7));
    assertThat(facts.column("std_model"))
        .isEqualTo(Figures.read(out.resolve("moments.csv")).column("std"));

    Run.of("solow GrowthRbc --data us-annual.csv --out", out).succeeded();
    Map<String, Double> solow = Figures.read(out.resolve("solow.csv")).byName();
    assertThat(solow.get("root")).isCloseTo(0.8962418, within(5e-8));
    assertThat(solow.get("innovation_std")).isCloseTo(0.0114119, within(5e-8));
  }

  @Test
  void replayPutsProductivityOnTheSolowResidual() {
    Run.of("solow GrowthRbc --data us-annual.csv --out", out).succeeded();
    Run.of("replay GrowthRbc --data us-annual.csv --method extended-path --initial k=2 --out", out)
        .succeeded();
    double[] residual = Figures.read(out.resolve("solow-residual.csv")).column("residual");
    Figures paths = Figures.read(out.resolve("paths.csv"));
    assertThat(paths.column("z")).containsExactly(residual, within(1e-10));
    assertThat(paths.column("e")[5])
        .isCloseTo(residual[5] - 0.79684266 * residual[4], within(1e-10));
    double output =
        Math.exp(residual[0]) * Math.pow(2, 0.35) * Math.pow(paths.column("h")[0], 0.65);
    assertThat(paths.column("y")[0]).isCloseTo(output, within(1e-4));
    Figures both = Figures.read(out.resolve("replay.csv"));
    assertThat(both.column("period")).startsWith(1951).endsWith(2017);
    assertThat(Figures.read(out.resolve("replay-fit.csv")).byName().get("y"))
        .isCloseTo(4.89846, within(5e-6));
  }

  @Test
  void simulatedPremiumAgreesWithTheExactCovariance() {
    Moments exact =
        Moments.of(Solutions.solve(GrowthRbcAssets.class, 2).pruned(), MomentSettings.usual());
    assertThat(exact.isExact()).isTrue();
    double premium =
        -exact.correlation("m", "R")
            * exact.std("m").value()
            * exact.std("R").value()
            / exact.mean("m").value();
    Run.of("premium GrowthRbcAssets --order 2 --out", out).succeeded();
    Map<String, Double> found = Figures.read(out.resolve("premium.csv")).byName();
    assertThat(found.get("premium_se")).isLessThan(0.05 * premium);
    assertThat(found.get("premium")).isCloseTo(premium, within(4 * found.get("premium_se")));
  }
}
