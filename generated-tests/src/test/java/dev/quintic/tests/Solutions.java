package dev.quintic.tests;

import dev.quintic.model.CompiledModel;
import dev.quintic.model.Parameters;
import dev.quintic.model.TimeSeries;
import dev.quintic.perturbation.Perturbation;
import dev.quintic.perturbation.internal.Expansion;
import dev.quintic.policy.Policy;
import dev.quintic.simulation.ShockSource;
import dev.quintic.simulation.Simulator;
import dev.quintic.steady.SteadyPoint;
import dev.quintic.steady.SteadySolver;
import java.util.Arrays;

/** Short ways for tests to solve and simulate. */
final class Solutions {
  private Solutions() {}

  static Parameters parameters(Class<?> model) {
    return CompiledModel.of(model).parameters();
  }

  static SteadyPoint steady(Class<?> model) {
    return SteadySolver.solve(parameters(model));
  }

  static Expansion solve(Class<?> model, int order) {
    return (Expansion) Perturbation.solve(parameters(model), order);
  }

  static CompiledModel example(String name) {
    try {
      return CompiledModel.of(Class.forName("dev.quintic.examples." + name));
    } catch (ClassNotFoundException e) {
      throw new AssertionError(e);
    }
  }

  /** Simulates on a reference file of shocks, in the units of the approximation. */
  static TimeSeries simulate(Policy policy, String shocks, int periods) {
    double[][] rows = Figures.reference(shocks).matrix(policy.steadyState().model().shocks());
    return new Simulator(policy).transformed(true).run(Arrays.copyOf(rows, periods));
  }

  /** Simulates on seeded draws, in levels. */
  static TimeSeries simulate(Policy policy, int periods) {
    return new Simulator(policy).run(ShockSource.random(policy.steadyState().shocks(), 7), periods);
  }
}
