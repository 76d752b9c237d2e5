package dev.quintic.analysis;

import dev.quintic.internal.Dense;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The variance of z' = A z + b ε' for a single shock, as Z'Z. The rows of Z start as b, A b, A² b
 * and so on, doubling in number at each step, and are then folded into as few as the rank needs.
 * One shock moves few directions, so a step costs rank · n² in place of n³.
 */
final class VarianceFactor {
  /** The share of a state's variance that may be dropped, and the same of the largest variance. */
  private static final double OWN = 1e-24;

  private static final double LARGEST = 1e-32;

  private VarianceFactor() {}

  /** Z for each row b of {@code impacts}. */
  static double[][][] of(double[][] a, double[][] impacts) {
    int n = a.length;
    double[][][] factors = new double[impacts.length][][];
    Arrays.setAll(factors, shock -> new double[][] {impacts[shock].clone()});
    StateSpace.forEachDoubling(
        Dense.transpose(a, n),
        power -> {
          for (int shock = 0; shock < factors.length; shock++) {
            int rank = factors[shock].length;
            double[][] both = Arrays.copyOf(factors[shock], 2 * rank);
            System.arraycopy(Dense.multiply(factors[shock], power, n), 0, both, rank, rank);
            factors[shock] = folded(both, n);
          }
        });
    return factors;
  }

  /** Fewer rows with the same Z'Z, by Gram-Schmidt on the columns, longest first. Z is used up. */
  private static double[][] folded(double[][] z, int n) {
    double[] whole = squares(z, n);
    double floor = LARGEST * Dense.largest(whole);
    List<double[]> rows = new ArrayList<>();
    double[] direction = new double[z.length];
    for (double[] left = whole; rows.size() < n; left = squares(z, n)) {
      int longest = -1;
      for (int j = 0; j < n; j++) {
        if (left[j] > OWN * whole[j] + floor && (longest < 0 || left[j] > left[longest])) {
          longest = j;
        }
      }
      if (longest < 0) {
        break;
      }
      for (int i = 0; i < z.length; i++) {
        direction[i] = z[i][longest] / Math.sqrt(left[longest]);
      }
      double[] row = Dense.multiply(new double[][] {direction}, z, n)[0];
      for (int i = 0; i < z.length; i++) {
        Dense.addScaled(z[i], -direction[i], row);
      }
      rows.add(row);
    }
    return rows.toArray(double[][]::new);
  }

  private static double[] squares(double[][] z, int n) {
    double[] squares = new double[n];
    for (double[] row : z) {
      for (int j = 0; j < n; j++) {
        squares[j] += row[j] * row[j];
      }
    }
    return squares;
  }
}
