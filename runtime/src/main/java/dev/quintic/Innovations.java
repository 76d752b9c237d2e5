package dev.quintic;

/**
 * Describes the joint distribution of the shocks, by name. Shocks that are not mentioned keep the
 * standard deviation of their {@link Shock} annotation.
 */
public interface Innovations {
  /** Sets a shock's standard deviation. */
  Innovations std(String shock, double value);

  /** Sets the correlation of two shocks. */
  Innovations correlation(String first, String second, double value);

  /** Sets the covariance of two shocks, or a variance if the names are the same. */
  Innovations covariance(String first, String second, double value);

  /**
   * Makes the shocks {@code matrix} times independent factors of unit variance. There is a row per
   * shock, in declared order. Factor j has the shape of shock j's distribution, if it has one.
   */
  Innovations loadings(double[]... matrix);

  /** Gives a shock a finite set of values with mean zero, such as a rare disaster. */
  Innovations discrete(String shock, double[] values, double[] probabilities);

  /** Gives a shock a distribution of your own. */
  Innovations distribution(String shock, Marginal marginal);

  /**
   * Sets E of the product of three to five shocks, as in {@code moment(-0.002, "e", "e", "e")}.
   * Moments are enough to solve the model; drawing shocks needs a distribution.
   */
  Innovations moment(double value, String... shocks);
}
