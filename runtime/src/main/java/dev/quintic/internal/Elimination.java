package dev.quintic.internal;

/** Gaussian elimination for the small systems of hot loops. It allocates nothing. */
public final class Elimination {
  private Elimination() {}

  /**
   * Solves [A | B] in place, for A of order {@code rows.length}, and leaves A⁻¹B where B was. Rows
   * are swapped for pivoting, and zeros cost nothing.
   *
   * @return false if A is singular or not finite
   */
  public static boolean solve(double[][] rows) {
    int n = rows.length;
    for (int k = 0; k < n; k++) {
      int best = k;
      double largest = Math.abs(rows[k][k]);
      for (int i = k + 1; i < n; i++) {
        double size = Math.abs(rows[i][k]);
        if (size > largest) {
          largest = size;
          best = i;
        }
      }
      if (!(largest > 0 && largest < Double.POSITIVE_INFINITY)) {
        return false;
      }
      double[] pivot = rows[best];
      rows[best] = rows[k];
      rows[k] = pivot;
      double reciprocal = 1 / pivot[k];
      pivot[k] = reciprocal;
      for (int i = k + 1; i < n; i++) {
        double[] row = rows[i];
        if (row[k] != 0) {
          subtract(row, row[k] * reciprocal, pivot, k + 1);
        }
      }
    }
    for (int k = n - 1; k >= 0; k--) {
      double[] row = rows[k];
      for (int j = k + 1; j < n; j++) {
        if (row[j] != 0) {
          subtract(row, row[j], rows[j], n);
        }
      }
      for (int j = n; j < row.length; j++) {
        row[j] *= row[k];
      }
    }
    return true;
  }

  private static void subtract(double[] row, double factor, double[] other, int from) {
    for (int j = from; j < row.length; j++) {
      row[j] -= factor * other[j];
    }
  }
}
