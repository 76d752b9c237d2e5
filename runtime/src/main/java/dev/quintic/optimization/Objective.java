package dev.quintic.optimization;

/** A function to minimise. It must be safe to call from several threads, and keep no argument. */
@FunctionalInterface
public interface Objective {
  /** The value at x. One that is not finite rejects the point, and the search goes on. */
  double value(double[] x);

  /**
   * The function as finite differences around {@code centre} should see it. A function that makes
   * discrete choices holds them here at those made for the centre.
   */
  default Objective near(double[] centre) {
    return this;
  }
}
