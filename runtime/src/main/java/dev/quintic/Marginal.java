package dev.quintic;

/** A user-defined distribution of one shock, in the model's units. Its mean must be zero. */
public interface Marginal {
  /**
   * Returns E u^power. A solution of order K asks for powers up to K, and a quadrature of n nodes
   * for powers up to 2n - 1.
   */
  double moment(int power);

  /** Returns the value below which the shock falls with this probability. Draws come from it. */
  double quantile(double probability);
}
