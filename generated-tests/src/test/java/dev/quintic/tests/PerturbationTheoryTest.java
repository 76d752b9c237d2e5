package dev.quintic.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.quintic.Innovations;
import dev.quintic.Parameter;
import dev.quintic.RequestException;
import dev.quintic.ShockDistribution;
import dev.quintic.SolutionMethod;
import dev.quintic.examples.*;
import dev.quintic.internal.Dense;
import dev.quintic.model.CompiledModel;
import dev.quintic.model.Parameters;
import dev.quintic.model.TimeSeries;
import dev.quintic.perturbation.Perturbation;
import dev.quintic.perturbation.RuleMatrices;
import dev.quintic.perturbation.TaylorSolution;
import dev.quintic.policy.Policy;
import dev.quintic.simulation.Accuracy;
import dev.quintic.simulation.ShockSource;
import dev.quintic.simulation.Simulator;
import dev.quintic.simulation.SolveSettings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.hipparchus.analysis.differentiation.DSFactory;
import org.hipparchus.analysis.differentiation.DerivativeStructure;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PerturbationTheoryTest {
  /** Scaling the shocks by s gives the solution at σ = s. */
  static class ScaledEpsteinZin extends EpsteinZin {
    @ShockDistribution
    void shocks(Innovations shocks) {
      shocks.std("ez", scale).std("es", scale);
    }

    @Parameter double scale = 1;
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5})
  void expectedResidualsShrinkWithTheNextPowerOfTheScale(int order) {
    double[] errors =
        Stream.of(0.5, 0.25)
            .mapToDouble(
                scale -> {
                  Policy policy =
                      Perturbation.solve(
                          Solutions.parameters(ScaledEpsteinZin.class).with("scale", scale), order);
                  double[][] shocks = {{2 * scale, scale}, {-scale, 2 * scale}, {3 * scale, scale}};
                  return Accuracy.onPath(policy, ShockSource.of(shocks), 3, 7).log10Max();
                })
            .toArray();
    assertThat((errors[0] - errors[1]) / Math.log10(2)).isCloseTo(order + 1, within(0.15));
  }

  /** The pruned path is the order-K expansion in s of the plain path with σ = s and shocks s u. */
  @ParameterizedTest
  @CsvSource({
    "HabitRbc, 4",
    "HabitRbc, 5",
    "AssetBurnsideSkewed, 5",
    "UnitRootRbc, 3",
    "EpsteinZin, 4"
  })
  void pruningMatchesItsDefinition(String name, int order) {
    CompiledModel model = Solutions.example(name);
    TaylorSolution solution = Perturbation.solve(model.parameters(), order);
    double[][] shocks = new double[12][model.shocks().size()];
    Arrays.stream(shocks).forEach(ShockSource.random(solution.steadyState().shocks(), 3)::next);
    TimeSeries pruned = new Simulator(solution.pruned()).transformed(true).run(shocks);

    DerivativeStructure s = new DSFactory(1, order).variable(0, 0);
    List<String> states = solution.states();
    double[][] hx = solution.matrices().hx();
    double[][] eta = solution.matrices().eta();
    DerivativeStructure[] x =
        Collections.nCopies(states.size(), s.multiply(0)).toArray(DerivativeStructure[]::new);
    for (int t = 0; t < shocks.length; t++) {
      for (int i = 0; i < x.length; i++) {
        for (int u = 0; u < shocks[t].length; u++) {
          x[i] = x[i].add(s.multiply(eta[i][u] * shocks[t][u]));
        }
      }
      Map<String, DerivativeStructure> next = new HashMap<>();
      for (String variable : model.variables()) {
        DerivativeStructure value = s.multiply(0);
        for (TaylorSolution.Term term : solution.terms()) {
          DerivativeStructure monomial =
              term.states().stream()
                  .map(i -> x[i])
                  .reduce(s.multiply(0).add(1), DerivativeStructure::multiply);
          value =
              value.add(
                  Stream.generate(() -> s)
                      .limit(term.sigmaPower())
                      .reduce(monomial, DerivativeStructure::multiply)
                      .multiply(solution.coefficient(model.variable(variable), term)));
        }
        assertThat(pruned.column(variable)[t])
            .as(variable)
            .isCloseTo(value.taylor(1), within(1e-12));
        next.put(variable + "(-1)", value.subtract(value.getValue()));
      }
      DerivativeStructure[] old = x.clone();
      Arrays.setAll(x, i -> next.getOrDefault(states.get(i), s.linearCombination(hx[i], old)));
    }
  }

  @Test
  void theConventionalMatricesMatchBrockAndMirman() {
    // In levels, k' = αβ exp(z) k^α whatever the risk.
    TaylorSolution solution = Solutions.solve(SmallModels.BrockMirman.class, 5);
    double alpha = 0.36;
    double k = Math.pow(alpha * 0.99, 1 / (1 - alpha));
    RuleMatrices matrices = solution.matrices();
    assertThat(solution.states()).containsExactly("k(-1)", "z");
    assertThat(Figures.error(matrices.hx()[0], new double[] {alpha, k})).isLessThan(1e-12);
    assertThat(matrices.hx()[1]).containsExactly(0, 0.9);
    assertThat(
            Figures.error(
                matrices.hxx()[0], new double[] {alpha * (alpha - 1) / k, alpha, alpha, k}))
        .isLessThan(1e-12);
    assertThat(matrices.gxx()[1]).isEqualTo(matrices.hxx()[0]);
    assertThat(matrices.gx()[2]).containsExactly(0, 1);
    assertThat(Dense.largest(matrices.gss()) + Dense.largest(matrices.hss())).isLessThan(1e-14);
    double fifth = alpha * (alpha - 1) * (alpha - 2) * (alpha - 3) * (alpha - 4) / Math.pow(k, 4);
    assertThat(matrices.h(5, 0)[0][0]).isCloseTo(fifth, within(1e-10 * fifth));
    assertThat(solution.valueAt(Map.of("k", 1.02 * k, "z", 0.01)).get("k"))
        .isCloseTo(k * Math.exp(0.01) * Math.pow(1.02, alpha), within(1e-11));
    assertThatThrownBy(() -> matrices.g(5, 1)).isInstanceOf(RequestException.class);
  }

  @Test
  void gssIsTwiceBurnsidesCoefficient() {
    assertThat(Solutions.solve(AssetBurnside.class, 2).matrices().gss()[0][0])
        .isCloseTo(2 * 0.17533041318823289, within(1e-12));
  }

  @Test
  void solvingAgainKeepsNothingFromBefore() {
    Parameters base = Solutions.parameters(HabitRbc.class);
    TimeSeries first = Solutions.simulate(Perturbation.solve(base, 3).pruned(), 30);
    SplittableRandom random = new SplittableRandom(11);
    for (int trial = 0; trial < 10; trial++) {
      Parameters other =
          base.with("b", random.nextDouble(0.8)).with("etaC", random.nextDouble(1, 6));
      Solutions.simulate(Perturbation.solve(other, 1 + random.nextInt(5)).pruned(), 5);
      assertThat(Figures.error(Solutions.simulate(Perturbation.solve(base, 3).pruned(), 30), first))
          .isZero();
    }
  }

  @Test
  void manyThreadsGiveWhatOneGives() throws Exception {
    CompiledModel model = CompiledModel.of(HabitRbc.class);
    List<Callable<TimeSeries>> tasks = new ArrayList<>();
    for (int i = 0; i < 40; i++) {
      SolutionMethod method = SolutionMethod.values()[i % 4];
      Parameters parameters = model.parameters().with("b", 0.01 * i);
      int order = 1 + i % 5;
      tasks.add(
          () ->
              Solutions.simulate(
                  SolveSettings.of(model).with(method, order).solve(parameters), 20));
    }
    ExecutorService pool = Executors.newFixedThreadPool(8);
    List<Future<TimeSeries>> together = pool.invokeAll(tasks);
    pool.shutdown();
    for (int i = 0; i < tasks.size(); i++) {
      assertThat(Figures.error(together.get(i).get(), tasks.get(i).call())).isZero();
    }
  }
}
