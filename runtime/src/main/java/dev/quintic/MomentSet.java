package dev.quintic;

/** The form in which an estimation matches means, variances and correlations. */
public enum MomentSet {
  /** Averages of the series and of their products, with no mean taken out. */
  PRODUCTS,
  /**
   * Each series' mean, log variance and log mean squared difference over each lag, and atanh of
   * each pair's correlation. These are close to normal in short samples.
   */
  CORRELATIONS
}
