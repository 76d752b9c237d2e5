package dev.quintic.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.quintic.Model;
import dev.quintic.examples.*;
import dev.quintic.model.CompiledModel;
import dev.quintic.model.EquationValues;
import dev.quintic.model.Incidence;
import dev.quintic.model.TimeSeries;
import dev.quintic.perturbation.Perturbation;
import dev.quintic.perturbation.Root;
import dev.quintic.perturbation.TaylorSolution;
import dev.quintic.steady.SteadyPoint;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class PerturbationReferenceTest {
  @Model(order = 3)
  static class FourCountries extends MultiCountry {
    @Override
    protected int countries() {
      return 4;
    }
  }

  @Model(order = 2)
  static class EightCountries extends MultiCountry {
    @Override
    protected int countries() {
      return 8;
    }
  }

  @Model(order = 2)
  static class TwentyCountries extends MultiCountry {
    @Override
    protected int countries() {
      return 20;
    }
  }

  static Stream<Arguments> cases() {
    return Stream.of(
        Arguments.of(HabitRbc.class, "habit-rbc"),
        Arguments.of(TrendRbc.class, "trend-rbc"),
        Arguments.of(UnitRootRbc.class, "unit-root-rbc"),
        Arguments.of(LeisureRbc.class, "leisure-rbc"),
        Arguments.of(GrowthRbc.class, "growth-rbc"),
        Arguments.of(AssetBurnside.class, "asset-burnside"),
        Arguments.of(NewKeynesian.class, "new-keynesian"),
        Arguments.of(TimingForms.class, "timing-forms"),
        Arguments.of(MultiCountry.class, "multi-country"),
        Arguments.of(FourCountries.class, "multi-country/N4"),
        Arguments.of(EightCountries.class, "multi-country/N8"),
        Arguments.of(TwentyCountries.class, "multi-country/N20"));
  }

  static Stream<Arguments> casesWithPaths() {
    return Stream.concat(
        cases(), Stream.of(Arguments.of(AssetBurnsideSkewed.class, "asset-burnside/skewed")));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void steadyStateAndEigenvaluesMatch(Class<?> model, String folder) {
    SteadyPoint steady = Solutions.steady(model);
    Figures expected = Figures.reference(folder + "/steady.csv");
    assertThat(steady.model().variables()).containsExactlyElementsOf(expected.byName().keySet());
    assertThat(
            Figures.error(
                Arrays.copyOf(steady.transformed(), expected.rows().size()),
                expected.column("value")))
        .isLessThan(1e-11);

    double[] moduli =
        Perturbation.roots(steady).stream()
            .mapToDouble(Root::modulus)
            .filter(m -> m > 1e-4 && m < 1e4)
            .toArray();
    assertThat(
            Figures.error(moduli, Figures.reference(folder + "/eigenvalues.csv").column("modulus")))
        .isLessThan(1e-9);
  }

  @ParameterizedTest
  @MethodSource("casesWithPaths")
  void everyOrderMatches(Class<?> model, String folder) {
    String[] files =
        Figures.REFERENCE.resolve(folder).toFile().list((dir, name) -> name.startsWith("order"));
    assertThat(files).hasSizeGreaterThanOrEqualTo(3);
    for (String file : files) {
      TaylorSolution solution = Solutions.solve(model, file.charAt("order".length()) - '0');
      TimeSeries path =
          Solutions.simulate(
              file.contains("pruned") ? solution.pruned() : solution, folder + "/shocks.csv", 60);
      assertThat(Figures.reference(folder + "/" + file).errorOf(path::column))
          .as(file)
          .isLessThan(1e-9);
    }
  }

  @ParameterizedTest
  @CsvSource({"AssetBurnside, asset-burnside", "AssetBurnsideSkewed, asset-burnside/skewed"})
  void coefficientsMatchBurnsidesClosedForm(String model, String folder) {
    TaylorSolution solution = Perturbation.solve(Solutions.example(model).parameters(), 5);
    double[][] rows =
        Figures.reference(folder + "/taylor-exact.csv")
            .matrix(List.of("x_power", "sigma_power", "coefficient"));
    assertThat(rows).hasDimensions(21, 3);
    for (double[] row : rows) {
      String[] states = Collections.nCopies((int) row[0], "x").toArray(String[]::new);
      assertThat(solution.coefficient("y", (int) row[1], states))
          .isCloseTo(row[2], within(1e-11 * Math.abs(row[2])));
    }
  }

  @Test
  void theHabitModelHasFourStates() {
    assertThat(CompiledModel.of(HabitRbc.class).states())
        .containsExactly("k(-1)", "c(-1)", "a", "d");
  }

  @Test
  void residualsJacobiansAndIncidenceMatchAtAPoint() {
    CompiledModel model = CompiledModel.of(LeisureRbc.class);
    Figures given = Figures.reference("leisure-rbc/point.csv");
    Map<String, Double> point = new HashMap<>();
    for (String name : given.header().subList(1, given.header().size())) {
      double[] dates = given.column(name);
      point.putAll(Map.of(name + "(-1)", dates[0], name, dates[1], name + "(+1)", dates[2]));
    }
    EquationValues values = new EquationValues(model.parameters(), point);
    assertThat(
            Figures.error(
                values.staticResiduals(),
                Figures.reference("leisure-rbc/static-residuals.csv").column("residual")))
        .isLessThan(1e-12);
    assertThat(
            Figures.error(
                values.dynamicResiduals(),
                Figures.reference("leisure-rbc/dynamic-residuals.csv").column("residual")))
        .isLessThan(1e-12);
    assertMatches(values.staticJacobian(), model.variables(), "static-jacobian");
    assertMatches(values.dynamicJacobian(), values.dynamicColumns(), "dynamic-jacobian");

    // The generated static Jacobian, which the search for the steady state uses.
    double[] input =
        Stream.concat(model.variables().stream(), model.shocks().stream())
            .mapToDouble(point::get)
            .toArray();
    int[] pattern = model.code().staticPattern();
    double[] entries = new double[pattern.length / 2];
    model.code().staticJacobian(model.parameters().toArray()).evaluate(input, 0, entries, 0);
    double[][] generated = new double[8][8];
    IntStream.range(0, entries.length)
        .forEach(k -> generated[pattern[2 * k]][pattern[2 * k + 1]] = entries[k]);
    assertMatches(generated, model.variables(), "static-jacobian");

    Incidence incidence = new Incidence(model);
    double[][] matrix =
        incidence.shifts().stream()
            .map(
                shift ->
                    model.variables().stream()
                        .mapToDouble(v -> incidence.column(v, shift))
                        .toArray())
            .toArray(double[][]::new);
    assertMatches(matrix, model.variables(), "lead-lag-incidence");
    assertThat(Stream.of("y", "c", "k").map(incidence::role))
        .containsExactly(
            Incidence.Role.STATIC, Incidence.Role.FORWARD, Incidence.Role.PREDETERMINED);
  }

  private static void assertMatches(double[][] actual, List<String> columns, String file) {
    Figures expected = Figures.reference("leisure-rbc/" + file + ".csv");
    assertThat(columns).isEqualTo(expected.header().subList(1, expected.header().size()));
    double[][] matrix = expected.matrix(columns);
    for (int i = 0; i < matrix.length; i++) {
      assertThat(Figures.error(actual[i], matrix[i])).as(file).isLessThan(1e-12);
    }
  }
}
