package dev.quintic.perturbation.internal;

import dev.quintic.internal.Dense;
import java.util.Arrays;

/** A P = Q R for a square matrix, with the longest column first at each step. It shows the rank. */
final class PivotedQr {
  /** The steps taken before no column was longer than the threshold. */
  final int rank;

  /** Overwrites A, and multiplies {@code other} by Q' from the left. */
  PivotedQr(double[][] a, double threshold, double[][] other) {
    int n = a.length;
    Householder reflection = new Householder(n);
    double[] squares = new double[n];
    int k = 0;
    for (; k < n; k++) {
      // Summed anew, since updated lengths lose just the small digits that decide the rank.
      Arrays.fill(squares, 0);
      for (int i = k; i < n; i++) {
        double[] row = a[i];
        for (int j = k; j < n; j++) {
          squares[j] += row[j] * row[j];
        }
      }
      int longest = k;
      for (int j = k; j < n; j++) {
        longest = squares[j] > squares[longest] ? j : longest;
      }
      if (Math.sqrt(squares[longest]) <= threshold) {
        break;
      }
      for (double[] row : a) {
        double entry = row[k];
        row[k] = row[longest];
        row[longest] = entry;
      }
      reflection.clear(a, k, k, n);
      reflection.applyLeft(other, 0, n);
    }
    rank = k;
  }

  /**
   * Each row's weight in the combinations of rows that vanish, or else in the one that comes
   * nearest to it. The matrix is overwritten.
   */
  static double[] dependentRows(double[][] a) {
    int n = a.length;
    double[][] q = Dense.identity(n);
    int rank = new PivotedQr(a, 1e-13 * Dense.largest(a), q).rank;
    double[] weights = new double[n];
    for (int k = Math.max(0, Math.min(rank, n - 1)); k < n; k++) {
      for (int i = 0; i < n; i++) {
        weights[i] = Math.hypot(weights[i], q[k][i]);
      }
    }
    return weights;
  }
}
