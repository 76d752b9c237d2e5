package dev.quintic.policy.internal;

import java.util.List;

/**
 * Runs a policy forward, allocating nothing. Use it from one thread. Values are those of all
 * variables, auxiliary ones included, in the units of the approximation.
 */
public interface Stepper {
  /** Starts anew from the values of period 0. */
  void start(double[] previous);

  /**
   * Lets the shocks hit, writes the period's values and moves on.
   *
   * @param period the period's number, for messages
   * @throws dev.quintic.QuinticException if the period has no finite answer
   */
  void step(long period, double[] shocks, double[] values);

  /**
   * All that the next step takes from the past, beginning with the states before their shocks hit.
   * Copy it out and back in to branch a path.
   */
  double[] memory();

  /** Makes later steps write their discrete choices to {@code choices}, or repeat those in it. */
  default void use(Choices choices) {}

  /** What happened in the steps so far, such as how many took a shortcut or left a grid. */
  default List<String> notes() {
    return List.of();
  }
}
