package dev.quintic.tests;

import static dev.quintic.Quintic.*;
import static java.lang.Math.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.quintic.*;
import dev.quintic.examples.*;
import dev.quintic.model.CompiledModel;
import dev.quintic.model.TimeSeries;
import dev.quintic.paths.Experiment;
import dev.quintic.paths.Foresight;
import dev.quintic.paths.PathSettings;
import dev.quintic.paths.internal.ExtendedPathPolicy;
import dev.quintic.perturbation.Perturbation;
import dev.quintic.policy.Policy;
import dev.quintic.simulation.Simulator;
import dev.quintic.steady.SteadyPoint;
import java.util.Arrays;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class PathsTest {
  private static PathSettings exact(CompiledModel model) {
    return PathSettings.of(model)
        .withShortcut(0)
        .withHorizonMin(600)
        .withHorizonMax(600)
        .withTolerance(1e-12);
  }

  @ParameterizedTest
  @CsvSource({"extended-path, 0", "extended-order3, 3", "extended-order5, 5"})
  void newKeynesianMatchesItsReference(String file, int order) {
    SteadyPoint steady = Solutions.steady(NewKeynesian.class);
    PathSettings settings = exact(steady.model());
    Policy policy =
        order == 0
            ? ExtendedPathPolicy.certaintyEquivalent(steady, settings)
            : ExtendedPathPolicy.withRisk(steady, order, settings);
    TimeSeries path = Solutions.simulate(policy, "new-keynesian/shocks.csv", 20);
    assertThat(Figures.reference("new-keynesian/" + file + ".csv").errorOf(path::column))
        .isLessThan(1e-9);
  }

  static class CurrentCapitalTax extends TaxRbc {
    @Override
    protected double expectedCapitalTax() {
      return lag(super.expectedCapitalTax());
    }
  }

  private static double taxError(
      Class<?> model, String scenario, String file, UnaryOperator<PathSettings> change) {
    SteadyPoint steady = Solutions.steady(model);
    TimeSeries path =
        Foresight.solve(
                steady,
                Experiment.declared(steady, scenario),
                change.apply(Foresight.settings(steady.model())))
            .path();
    assertThat(path.periods()).isEqualTo(62);
    return Figures.reference("tax-rbc/" + file + ".csv")
        .errorOf(
            name ->
                name.equals("period")
                    ? IntStream.range(0, 62).asDoubleStream().toArray()
                    : path.column(name));
  }

  @Test
  void taxScenariosMatchTheirReferences() {
    assertThat(taxError(TaxRbc.class, "consumption", "path-tauc", s -> s)).isLessThan(1e-9);
    assertThat(taxError(TaxRbc.class, "capital", "path-tauk", s -> s)).isLessThan(1e-9);
    assertThat(taxError(TaxRbc.class, "labour", "path-taun", s -> s)).isLessThan(1e-9);
    assertThat(taxError(CurrentCapitalTax.class, "capital", "path-tauk-current", s -> s))
        .isLessThan(1e-9);
  }

  static Stream<Arguments> everySolver() {
    return Stream.of(PathSolver.values())
        .flatMap(
            solver ->
                Stream.of(LinearStep.values())
                    .flatMap(
                        step ->
                            Stream.of(true, false)
                                .map(concentrate -> Arguments.of(solver, step, concentrate))));
  }

  /** The contract of a solver: a tax transition, large shocks and a bound, without the fallback. */
  @ParameterizedTest
  @MethodSource("everySolver")
  void everySolverAndLinearStepSolvesTheSameCases(
      PathSolver solver, LinearStep step, boolean concentrate) {
    UnaryOperator<PathSettings> choice =
        s ->
            s.withSolver(solver)
                .withLinearStep(step)
                .withConcentrate(concentrate)
                .withFallback(false)
                .withTolerance(1e-12);
    assertThat(taxError(TaxRbc.class, "capital", "path-tauk", choice)).isLessThan(1e-9);

    SteadyPoint habit = Solutions.steady(HabitRbc.class);
    Policy policy =
        ExtendedPathPolicy.withRisk(
            habit, 3, choice.apply(exact(habit.model()).withHorizonMin(300).withHorizonMax(300)));
    TimeSeries path = Solutions.simulate(policy, "habit-rbc/shocks-large.csv", 2);
    Figures expected = Figures.reference("habit-rbc/extended-order3-large.csv");
    assertThat(new Figures(expected.header(), expected.rows().subList(0, 2)).errorOf(path::column))
        .isLessThan(1e-9);

    SteadyPoint floored = Solutions.steady(SmallModels.Floored.class);
    Policy bounded =
        ExtendedPathPolicy.certaintyEquivalent(
            floored, choice.apply(PathSettings.of(floored.model())));
    assertThat(new Simulator(bounded).run(new double[][] {{-0.8}}).column("p")[0])
        .isCloseTo(flooredPrice(-0.8), within(1e-9));
  }

  private static double flooredPrice(double shock) {
    double price = 0;
    double z = shock;
    double before = 0;
    for (int j = 0; j < 500; j++) {
      price += pow(0.9, j) * max(z, -1);
      double next = 1.5 * z - 0.6 * before;
      before = z;
      z = next;
    }
    return price;
  }

  @Test
  void theShortcutDoesNotHideABoundThatBindsLater() {
    // z falls to -0.8 today and to -1.2 tomorrow, so today's equations alone look solved.
    SteadyPoint steady = Solutions.steady(SmallModels.Floored.class);
    Simulator simulator =
        new Simulator(
            ExtendedPathPolicy.certaintyEquivalent(steady, PathSettings.of(steady.model())));
    assertThat(simulator.run(new double[][] {{-0.8}}).column("p")[0])
        .isCloseTo(flooredPrice(-0.8), within(1e-6));
    assertThat(simulator.startFrom(Map.of()).run(new double[][] {{-0.1}}).column("p")[0])
        .isCloseTo(flooredPrice(-0.1), within(1e-12));
    assertThat(simulator.notes())
        .containsExactly("Of 2 periods, 1 took the shortcut, 1 a solved path and 0 the fallback.");
  }

  /** The correction for risk is -0.005 in both variables. */
  @Model(order = 2)
  static class Precaution {
    @Variable double desired, rate;

    @Shock(std = 0.1)
    double e;

    @Equation
    double rule() {
      return eq(desired, e + 1 - lead(exp(e)));
    }

    @Equation
    double bound() {
      return eq(rate, max(desired, -1));
    }
  }

  @Test
  void theCorrectionIsLeftOutWhereABoundBindsOrWouldBeCrossed() {
    SteadyPoint steady = Solutions.steady(Precaution.class);
    Simulator simulator =
        new Simulator(ExtendedPathPolicy.withRisk(steady, 2, PathSettings.of(steady.model())));
    assertThat(simulator.run(new double[][] {{-0.5}, {-0.998}, {-2}}).column("rate"))
        .containsExactly(new double[] {-0.505, -0.998, -1}, within(1e-12));
    assertThat(simulator.notes())
        .contains("The correction for risk was left out at a bound in 2 periods.");
  }

  @Test
  void theInterestRateHitsItsFloorAndNeverPassesIt() {
    SteadyPoint steady = Solutions.steady(NewKeynesianFloor.class);
    TimeSeries slump =
        Foresight.solve(
                steady, Experiment.declared(steady, "slump"), Foresight.settings(steady.model()))
            .path();
    assertThat(Arrays.stream(slump.column("R")).min().orElseThrow()).isCloseTo(1, within(1e-10));

    double[][] shocks = new double[12][3];
    Arrays.stream(shocks, 0, 6).forEach(row -> row[0] = 0.04);
    double[] extended =
        new Simulator(ExtendedPathPolicy.withRisk(steady, 3, PathSettings.of(steady.model())))
            .run(shocks)
            .column("R");
    double[] pruned = new Simulator(Perturbation.solve(steady, 3).pruned()).run(shocks).column("R");
    assertThat(Arrays.stream(extended).min().orElseThrow()).isCloseTo(1, within(1e-6));
    assertThat(Arrays.stream(pruned).min().orElseThrow()).isLessThan(0.999);
  }

  @Test
  void theExtendedPathIsExactForBrockAndMirmanEvenWhereOnlyTheFallbackFindsIt() {
    SteadyPoint steady = Solutions.steady(SmallModels.BrockMirman.class);
    PathSettings settings = PathSettings.of(steady.model()).withTolerance(1e-11);
    Simulator simulator =
        new Simulator(ExtendedPathPolicy.certaintyEquivalent(steady, settings))
            .startFrom(Map.of("k", 3.0));
    assertThat(simulator.run(new double[][] {{-1.5}}).column("k")[0])
        .isCloseTo(0.36 * 0.99 * exp(-1.5) * pow(3, 0.36), within(1e-9));
    assertThat(simulator.notes().get(0)).contains("1 the fallback");

    Simulator strict =
        new Simulator(ExtendedPathPolicy.certaintyEquivalent(steady, settings.withFallback(false)))
            .startFrom(Map.of("k", 3.0));
    assertThatThrownBy(() -> strict.run(new double[][] {{-1.5}}))
        .isInstanceOf(ConvergenceException.class)
        .hasMessageContainingAll(
            "period 1, at the state k(-1) = 3, z = -1.5", "worst equation is '");
  }

  @Test
  void aTransitionFromAFarInitialStateFollowsTheClosedForm() {
    SteadyPoint steady = Solutions.steady(SmallModels.BrockMirman.class);
    Experiment experiment =
        new Experiment(steady.model(), "poor", 400).initial("k", 1e-5).temporary("e", 3, 3, 1.5);
    TimeSeries path =
        Foresight.solve(steady, experiment, Foresight.settings(steady.model())).path();
    double k = 1e-5;
    for (int t = 1; t <= 20; t++) {
      k = 0.36 * 0.99 * exp(t < 3 ? 0 : 1.5 * pow(0.9, t - 3)) * pow(k, 0.36);
      assertThat(path.column("k")[t]).isCloseTo(k, within(1e-9));
    }
  }

  @Test
  void stochasticVolatilityWorksUnderExtendedPerturbation() {
    SteadyPoint steady = Solutions.steady(EpsteinZin.class);
    TimeSeries extended =
        Solutions.simulate(ExtendedPathPolicy.withRisk(steady, 5, exact(steady.model())), 10);
    // Both are accurate to order 5, and differ from order 3 by far more.
    assertThat(Figures.error(extended, Solutions.simulate(Perturbation.solve(steady, 5), 10)))
        .isLessThan(1e-6);
    assertThat(Figures.error(extended, Solutions.simulate(Perturbation.solve(steady, 3), 10)))
        .isGreaterThan(1e-5);
  }

  @Test
  void theHorizonAndStartOrderTradeTimeForAccuracy() {
    SteadyPoint steady = Solutions.steady(HabitRbc.class);
    Figures expected = Figures.reference("habit-rbc/extended-path-large.csv");
    ToDoubleFunction<PathSettings> error =
        s ->
            expected.errorOf(
                Solutions.simulate(
                        ExtendedPathPolicy.certaintyEquivalent(steady, s),
                        "habit-rbc/shocks-large.csv",
                        20)
                    ::column);
    PathSettings brief =
        exact(steady.model())
            .withHorizonMin(5)
            .withHorizonMax(400)
            .withStartOrder(1)
            .withDistance(10);
    assertThat(error.applyAsDouble(brief)).isGreaterThan(1e-4);
    assertThat(error.applyAsDouble(brief.withStartOrder(5))).isLessThan(1e-5);
    assertThat(error.applyAsDouble(brief.withDistance(1e-3))).isLessThan(1e-9);
  }

  @Test
  void aChangeBeyondTheLastPeriodIsRefused() {
    SteadyPoint steady = Solutions.steady(TaxRbc.class);
    assertThatThrownBy(
            () ->
                Foresight.solve(
                    steady,
                    Experiment.declared(steady, "labour").periods(5),
                    Foresight.settings(steady.model())))
        .isInstanceOf(RequestException.class)
        .hasMessageContaining("'taun' changes in period 9");
  }
}
