package dev.quintic.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.quintic.Projection;
import dev.quintic.RequestException;
import dev.quintic.Transform;
import dev.quintic.examples.*;
import dev.quintic.model.CompiledModel;
import dev.quintic.model.TimeSeries;
import dev.quintic.perturbation.TaylorSolution;
import dev.quintic.policy.Policy;
import dev.quintic.projection.ProjectionSettings;
import dev.quintic.projection.ProjectionSettings.Approximated;
import dev.quintic.projection.internal.ProjectionPolicy;
import dev.quintic.simulation.Accuracy;
import dev.quintic.simulation.EulerErrors;
import dev.quintic.simulation.ShockSource;
import dev.quintic.simulation.Simulator;
import dev.quintic.steady.SteadyPoint;
import dev.quintic.steady.SteadySolver;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProjectionTest {
  @Test
  void theTextbookCaseMatchesItsReference() {
    SteadyPoint steady = Solutions.steady(GrowthRbc.class);
    ProjectionPolicy policy = ProjectionPolicy.solve(steady, ProjectionSettings.of(steady.model()));
    Figures grid = Figures.reference("growth-rbc/projection-grid.csv");
    for (double[] row : grid.matrix(List.of("A", "k", "h"))) {
      assertThat(Simulator.valueAt(policy, Map.of("z", Math.log(row[0]), "k", row[1])).get("h"))
          .isCloseTo(row[2], within(1e-8));
    }

    // The reference is in log k, and ours in log k less its steady state.
    double centre = Math.log(steady.level("k"));
    ToDoubleBiFunction<Integer, Integer> own =
        (k, z) -> policy.coefficients("h")[policy.terms().indexOf(List.of(k, z))];
    double[] b = {
      own.applyAsDouble(0, 0)
          - centre * own.applyAsDouble(1, 0)
          + centre * centre * own.applyAsDouble(2, 0),
      own.applyAsDouble(0, 1) - centre * own.applyAsDouble(1, 1),
      own.applyAsDouble(1, 0) - 2 * centre * own.applyAsDouble(2, 0),
      own.applyAsDouble(0, 2),
      own.applyAsDouble(2, 0),
      own.applyAsDouble(1, 1)
    };
    assertThat(
            Figures.error(
                b,
                Arrays.copyOf(Figures.reference("growth-rbc/projection.csv").column("value"), 6)))
        .isLessThan(1e-6);

    // Its residuals are 1/c - E(...), so that they are the unit-free errors over c.
    double largest = 0;
    for (double[] row : grid.matrix(List.of("A", "k", "euler_residual"))) {
      largest =
          Math.max(
              largest,
              Math.abs(row[2])
                  * Simulator.valueAt(policy, Map.of("z", Math.log(row[0]), "k", row[1])).get("c"));
    }
    EulerErrors errors = Accuracy.onGrid(policy, ProjectionSettings.of(steady.model()), 11, 5);
    assertThat(errors.worst().equation()).isEqualTo("euler");
    assertThat(errors.log10Max()).isCloseTo(Math.log10(largest), within(1e-4));
  }

  private static double brockMirmanError(ProjectionSettings settings) {
    Policy policy =
        ProjectionPolicy.solve(Solutions.steady(SmallModels.BrockMirman.class), settings);
    return Stream.of(new double[] {0.18, 0.1}, new double[] {0.22, -0.08})
        .mapToDouble(
            x ->
                Math.abs(
                    Simulator.valueAt(policy, Map.of("k", x[0], "z", x[1])).get("k")
                        - 0.36 * 0.99 * Math.exp(x[1]) * Math.pow(x[0], 0.36)))
        .max()
        .orElseThrow();
  }

  @ParameterizedTest
  @CsvSource({"CHEBYSHEV, TENSOR, 1e-10", "COMPLETE, EVEN, 1e-10", "CHEBYSHEV, SMOLYAK, 1e-10"})
  void brockAndMirmanConvergesToTheClosedForm(
      Projection.Basis basis, Projection.Grid grid, double last) {
    ProjectionSettings settings =
        ProjectionSettings.of(CompiledModel.of(SmallModels.BrockMirman.class))
            .withBasis(basis)
            .withGrid(grid);
    int[] degrees =
        grid == Projection.Grid.SMOLYAK ? new int[] {1, 2, 3, 4} : new int[] {1, 2, 4, 6};
    double[] errors =
        Arrays.stream(degrees)
            .mapToDouble(degree -> brockMirmanError(settings.withDegree(degree)))
            .toArray();
    IntStream.range(1, errors.length)
        .forEach(i -> assertThat(errors[i]).isLessThan(errors[i - 1] / 5));
    assertThat(errors[errors.length - 1]).isLessThan(last);
  }

  @Test
  void theRightTransformMakesDegreeOneExact() {
    ProjectionSettings settings =
        ProjectionSettings.of(CompiledModel.of(SmallModels.BrockMirman.class)).withDegree(1);
    assertThat(
            brockMirmanError(
                settings.withApproximated(List.of(new Approximated("k", Transform.LOG, 0, 1)))))
        .isLessThan(1e-12);
  }

  @ParameterizedTest
  @CsvSource({"AssetBurnside, asset-burnside", "AssetBurnsideSkewed, asset-burnside/skewed"})
  void burnsideConvergesToTheClosedForm(String name, String folder) {
    CompiledModel model = Solutions.example(name);
    ProjectionSettings settings =
        ProjectionSettings.of(model)
            .withNodes(9)
            .withRanges(List.of(new ProjectionSettings.Range("x", -0.3, 0.3)));
    double[] errors =
        IntStream.of(1, 2, 4, 6)
            .mapToDouble(
                degree -> {
                  Policy policy =
                      ProjectionPolicy.solve(
                          SteadySolver.solve(model.parameters()), settings.withDegree(degree));
                  return Figures.reference(folder + "/exact.csv")
                      .errorOf(Solutions.simulate(policy, folder + "/shocks.csv", 60)::column);
                })
            .toArray();
    IntStream.range(1, errors.length)
        .forEach(i -> assertThat(errors[i]).isLessThan(errors[i - 1] / 10));
    assertThat(errors[errors.length - 1]).isLessThan(1e-11);
  }

  @Test
  void theHabitModelSolvesOnASmolyakGridAndSaysWhenAPathLeavesIt() {
    SteadyPoint steady = Solutions.steady(HabitRbc.class);
    Policy policy =
        ProjectionPolicy.solve(steady, ProjectionSettings.of(steady.model()).withDegree(3));
    assertThat(policy.describe()).isEqualTo("projection of Smolyak level 3");
    TimeSeries path = Solutions.simulate(policy, "habit-rbc/shocks.csv", 20);
    assertThat(Figures.reference("habit-rbc/extended-order5.csv").errorOf(path::column))
        .isLessThan(2e-5);

    Simulator simulator = new Simulator(policy);
    simulator.run(new double[][] {{0, 0}, {16, 0}});
    assertThat(simulator.notes())
        .singleElement()
        .asString()
        .contains("left the grid in 1 of 2 periods, first 'a' in period 2");
  }

  @Test
  void tooFewApproximatedVariablesAreRefused() {
    SteadyPoint steady = Solutions.steady(HabitRbc.class);
    ProjectionSettings settings =
        ProjectionSettings.of(steady.model())
            .withApproximated(List.of(new Approximated("c", Transform.LOG, 0, 1)));
    assertThatThrownBy(() -> ProjectionPolicy.solve(steady, settings))
        .isInstanceOf(RequestException.class)
        .hasMessageContaining("Also approximate");
  }

  @Test
  void eulerErrorsMatchAHandCalculation() {
    // At order 1, y = ȳ + s x̂, and E exp(θx')(1 + y') follows from the normal distribution.
    TaylorSolution linear = Solutions.solve(AssetBurnside.class, 1);
    double mean = linear.steadyState().level("y");
    double slope = 2.2730752624324686;
    double variance = 0.0348 * 0.0348;
    double next = -0.139 * 0.05;
    double right =
        0.95
            * Math.exp(-1.5 * (0.0179 + next) + 2.25 * variance / 2)
            * (1 + mean + slope * (next - 1.5 * variance));
    EulerErrors errors = Accuracy.onPath(linear, ShockSource.of(new double[][] {{0.05}}), 1, 9);
    assertThat(errors.rows().get(0).log10Max())
        .isCloseTo(Math.log10(Math.abs(right / (mean + slope * 0.05) - 1)), within(1e-9));
  }
}
