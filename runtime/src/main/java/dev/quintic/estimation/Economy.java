package dev.quintic.estimation;

import dev.quintic.policy.internal.Choices;
import java.util.List;
import java.util.function.Supplier;

/** Simulates the observables' sources at a parameter vector, always from the same draws. */
@FunctionalInterface
interface Economy {
  /**
   * Returns the paths after their burn-in. Safe on any thread.
   *
   * @param choices where the solution method records its discrete choices, or replays them from
   * @throws QuinticException if the model has no solution there
   */
  Simulated simulate(double[] theta, Choices choices);

  /** The outcome of a simulation. */
  final class Simulated {
    /** By path, observable and period; in logs where the observable asks for them. */
    final double[][][] paths;

    final Supplier<List<String>> notes;

    final Supplier<List<String>> warnings;

    Simulated(double[][][] paths, Supplier<List<String>> notes, Supplier<List<String>> warnings) {
      this.warnings = warnings;
      this.paths = paths;
      this.notes = notes;
    }
  }
}
