package dev.quintic.estimation.internal.moments;

import dev.quintic.policy.internal.Choices;
import java.util.List;

/** Simulates the observed levels at a parameter vector, always from the same draws. */
@FunctionalInterface
public interface Simulation {

  /**
   * Solves the model. Safe on any thread.
   *
   * @throws QuinticException if it has no solution there
   */
  Paths at(double[] theta, Choices choices);

  /** The paths of one solution. Use it from one thread. */
  @FunctionalInterface
  interface Paths {
    /**
     * A path after its burn-in, by observable and period; in logs where the observable asks for
     * them.
     *
     * @param stream the number of its draws, from 1: stream 0 is that of simulated data
     */
    double[][] path(int stream);

    default List<String> notes() {
      return List.of();
    }

    default List<String> warnings() {
      return List.of();
    }
  }
}
