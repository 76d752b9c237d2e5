package dev.quintic.tests;

import static dev.quintic.tests.AnalysisModels.RHO;
import static dev.quintic.tests.AnalysisModels.STD;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.quintic.analysis.ResponseSettings;
import dev.quintic.analysis.ResponseSettings.Start;
import dev.quintic.analysis.Responses;
import dev.quintic.analysis.StochasticSteadyState;
import dev.quintic.analysis.Units;
import dev.quintic.examples.*;
import dev.quintic.model.CompiledModel;
import dev.quintic.policy.Policy;
import dev.quintic.simulation.Simulator;
import dev.quintic.simulation.SolveSettings;
import dev.quintic.tests.AnalysisModels.Gaussian;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds impulse responses against closed forms. */
class ResponsesTest {
  private static final ResponseSettings USUAL = ResponseSettings.usual();

  private static double[] path(int periods, IntToDoubleFunction value) {
    return IntStream.range(0, periods).mapToDouble(value).toArray();
  }

  @ParameterizedTest
  @CsvSource({
    "PERTURBATION,5",
    "PRUNED,5",
    "EXTENDED_PATH,0",
    "EXTENDED_PERTURBATION,3",
    "PROJECTION,5"
  })
  void everyMethodGivesBrockMirmansResponse(dev.quintic.SolutionMethod method, int order) {
    CompiledModel model = CompiledModel.of(SmallModels.BrockMirman.class);
    Policy policy = SolveSettings.of(model).with(method, order).solve(model.parameters());
    // log k = α log k(-1) + z, and z falls by 0.04 ρ^t.
    double[] expected =
        path(12, t -> -0.04 * (Math.pow(0.9, t + 1) - Math.pow(0.36, t + 1)) / (0.9 - 0.36));
    assertThat(
            Responses.of(policy, USUAL.withPeriods(12).withSize(-2).withUnits(Units.LOG))
                .response("k", "e"))
        .containsExactly(expected, within(1e-5));
  }

  @Test
  void responsesDependOnSignSizeAndState() {
    Policy policy = Solutions.solve(Gaussian.class, 2).pruned();
    for (double size : new double[] {1, -3}) {
      Responses responses =
          Responses.of(policy, USUAL.withPeriods(5).withSize(size).withInitial(Map.of("z", 0.5)));
      double impulse = size * STD;
      assertThat(responses.response("square", "e"))
          .containsExactly(
              path(5, t -> Math.pow(RHO, 2 * t) * (2 * RHO * 0.5 * impulse + impulse * impulse)),
              within(1e-12));
      assertThat(responses.baseline()).contains("z = 0.5");
    }
  }

  @Test
  void generalisedResponsesAverageOverFutureShocks() {
    Policy policy = Solutions.solve(Gaussian.class, 5).pruned();
    ResponseSettings settings =
        USUAL.withPeriods(4).withStart(Start.ERGODIC).withBurnIn(30).withDraws(4000);
    Responses responses = Responses.of(policy, settings);
    // E exp(z + d) - E exp(z) = exp(Var z / 2) (exp(d) - 1), which is 6% more than at rest.
    double factor = Math.exp(STD * STD / (1 - RHO * RHO) / 2);
    assertThat(responses.response("x", "e"))
        .containsExactly(path(4, t -> factor * Math.expm1(STD * Math.pow(RHO, t))), within(2e-3));
    assertThat(responses.response("change", "e"))
        .containsExactly(
            path(4, t -> STD * (Math.pow(RHO, t) - (t < 2 ? 0 : Math.pow(RHO, t - 2)))),
            within(1e-12));
    assertThat(Responses.of(policy, settings.withThreads(3)).response("x", "e"))
        .isEqualTo(responses.response("x", "e"));
  }

  @Test
  void aStochasticStartStaysPutWithoutTheShock() {
    Policy policy = Solutions.solve(HabitRbc.class, 3);
    Map<String, Double> rest = StochasticSteadyState.find(policy, Units.LEVEL).orElseThrow();
    double[] response =
        Responses.of(policy, USUAL.withStart(Start.STOCHASTIC).withPeriods(1)).response("c", "ea");
    double[] shocks = new double[2];
    shocks[policy.steadyState().model().shock("ea")] = 1;
    double after =
        new Simulator(policy).startFrom(rest).run(new double[][] {shocks}).column("c")[0];
    assertThat(response[0]).isCloseTo(after - rest.get("c"), within(1e-10));
  }

  @Test
  void rebuiltLevelsRiseForGoodByTheShockToTechnology(@TempDir Path out) {
    Run run = Run.of("irf UnitRootRbc --order 1 --percent --periods 1000 --out", out).succeeded();
    assertThat(run.out())
        .contains("Baseline: the path without shocks", "stochastic trend put back");
    Figures linear = Figures.read(out.resolve("irf.csv"));
    Responses cubic =
        Responses.of(
            Solutions.solve(UnitRootRbc.class, 3).pruned(),
            USUAL.withPeriods(1000).withUnits(Units.LOG));
    for (String name : List.of("y", "c", "iv")) {
      assertThat(linear.column(name)[999]).isCloseTo(1.8, within(1e-9));
      // The fourth-order term of exp(0.018) is 4e-9.
      assertThat(cubic.response(name, "zeta")[999]).isCloseTo(0.018, within(1e-8));
    }
    assertThat(linear.column("n")[999]).isCloseTo(0, within(1e-9));
  }

  @Test
  void squaredResponsesToCorrelatedShocksSumToTheReferenceVariance() {
    Responses responses =
        Responses.of(
            Solutions.solve(TimingForms.class, 1),
            USUAL.withPeriods(1500).withUnits(Units.TRANSFORMED));
    for (List<String> row : Figures.reference("timing-forms/moments-order1.csv").rows()) {
      double variance =
          responses.byShock().values().stream()
              .flatMapToDouble(path -> Arrays.stream(path.column(row.get(0))))
              .map(x -> x * x)
              .sum();
      assertThat(Math.sqrt(variance)).isCloseTo(Double.parseDouble(row.get(2)), within(1e-9));
    }
    assertThat(String.join(" ", responses.notes())).contains("correlated");
  }
}
