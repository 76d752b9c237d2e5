package dev.quintic.statistics;

import dev.quintic.statistics.internal.Samples;

/** The arithmetic of the filters. */
final class Cycles {
  /** A regressor is dependent when less than this share of its length is its own. */
  private static final double DEPENDENT = 1e-10;

  private Cycles() {}

  /**
   * With K the second difference, the cycle is K'z where (I/λ + KK')z = Ky. That matrix has the
   * constant bands 6 + 1/λ, -4 and 1, and is solved as LDL'. A level or a slope in y costs no
   * digits.
   */
  static double[] hodrickPrescott(double[] y, double lambda) {
    int n = y.length - 2;
    // Row t is stored at t + 2, so that the two rows before the first and after the last are zero.
    double[] inversePivot = new double[n + 4];
    double[] below = new double[n + 4];
    double[] z = new double[n + 4];
    for (int t = 2; t < n + 2; t++) {
      double band = -4 - below[t - 1];
      below[t] = band * inversePivot[t - 1];
      inversePivot[t] = 1 / (6 + 1 / lambda - below[t] * band - inversePivot[t - 2]);
      z[t] = y[t] - 2 * y[t - 1] + y[t - 2] - below[t] * z[t - 1] - inversePivot[t - 2] * z[t - 2];
    }
    for (int t = n + 1; t >= 2; t--) {
      z[t] = (z[t] - z[t + 2]) * inversePivot[t] - below[t + 1] * z[t + 1];
    }
    double[] cycle = new double[y.length];
    for (int t = 0; t < cycle.length; t++) {
      cycle[t] = z[t + 2] - 2 * z[t + 1] + z[t];
    }
    return cycle;
  }

  /**
   * The least-squares residual of y on a constant and the regressors, by modified Gram-Schmidt,
   * which passes over dependent regressors. Overwrites its arguments, and returns y.
   */
  static double[] residual(double[] y, double[][] regressors) {
    Samples.demean(y);
    double[] lengths = new double[regressors.length];
    for (int j = 0; j < regressors.length; j++) {
      Samples.demean(regressors[j]);
      lengths[j] = dot(regressors[j], regressors[j]);
    }
    for (int j = 0; j < regressors.length; j++) {
      double length = dot(regressors[j], regressors[j]);
      if (length > DEPENDENT * DEPENDENT * lengths[j]) {
        remove(y, regressors[j], length);
        for (int later = j + 1; later < regressors.length; later++) {
          remove(regressors[later], regressors[j], length);
        }
      }
    }
    return y;
  }

  private static void remove(double[] from, double[] direction, double squaredLength) {
    double slope = dot(from, direction) / squaredLength;
    for (int t = 0; t < from.length; t++) {
      from[t] -= slope * direction[t];
    }
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int t = 0; t < a.length; t++) {
      sum += a[t] * b[t];
    }
    return sum;
  }
}
