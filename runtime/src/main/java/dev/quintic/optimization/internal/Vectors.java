package dev.quintic.optimization.internal;

import java.util.Arrays;

/** Arithmetic on short arrays. */
public final class Vectors {
  private Vectors() {}

  static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  public static double squaredLength(double[] a) {
    return dot(a, a);
  }

  static double[] minus(double[] a, double[] b) {
    double[] difference = new double[a.length];
    Arrays.setAll(difference, i -> a[i] - b[i]);
    return difference;
  }

  static double[] times(double[][] matrix, double[] x) {
    double[] product = new double[matrix.length];
    Arrays.setAll(product, i -> dot(matrix[i], x));
    return product;
  }

  static double[] with(double[] x, int i, double value) {
    double[] changed = x.clone();
    changed[i] = value;
    return changed;
  }

  static boolean isFinite(double[] x) {
    return Double.isFinite(squaredLength(x));
  }
}
