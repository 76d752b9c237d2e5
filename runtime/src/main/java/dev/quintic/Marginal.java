package dev.quintic;

import java.util.random.RandomGenerator;

/** A user-defined distribution of one shock, in the model's units. Its mean must be zero. */
public interface Marginal {
  /** Returns E u^power, for powers from 1 to the order of the solution, and at least to 2. */
  double moment(int power);

  /** Returns one draw, taking all randomness from {@code random}. */
  double draw(RandomGenerator random);

  /** Returns the nodes of a quadrature rule with about {@code count} nodes. */
  double[] nodes(int count);

  /** Returns the weights, summing to one, that go with {@link #nodes}. */
  double[] weights(int count);
}
