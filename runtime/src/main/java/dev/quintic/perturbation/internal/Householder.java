package dev.quintic.perturbation.internal;

import dev.quintic.internal.Dense;
import java.util.Arrays;

/** A reflection I - v v' of some neighbouring coordinates. Every loop runs along rows. */
final class Householder {
  private final double[] v;
  private final double[] work;
  private int from;
  private int to;

  /** For matrices of up to this many rows and columns. */
  Householder(int size) {
    v = new double[size];
    work = new double[size];
  }

  /**
   * Becomes the reflection of rows {@code first} to {@code end} that clears a column below the
   * first of them, and applies itself to these rows, which must be zero left of that column.
   */
  void clear(double[][] a, int column, int first, int end) {
    from = first;
    to = end;
    while (to > from + 1 && a[to - 1][column] == 0) {
      to--;
    }
    if (to == from + 1) {
      to = from;
      return;
    }
    double largest = 0;
    for (int i = from; i < to; i++) {
      v[i] = a[i][column];
      a[i][column] = 0;
      largest = Math.max(largest, Math.abs(v[i]));
    }
    double square = 0;
    for (int i = from; i < to; i++) {
      v[i] /= largest;
      square += v[i] * v[i];
    }
    double length = Math.copySign(Math.sqrt(square), v[from]);
    a[from][column] = -length * largest;
    v[from] += length;
    double factor = 1 / Math.sqrt(length * v[from]);
    for (int i = from; i < to; i++) {
      v[i] *= factor;
    }
    applyLeft(a, column + 1, a[from].length);
  }

  /** Multiplies from the left, in the columns from {@code first} to {@code end}. */
  void applyLeft(double[][] a, int first, int end) {
    Arrays.fill(work, first, end, 0);
    for (int i = from; i < to; i++) {
      Dense.addScaled(work, v[i], a[i], first, end);
    }
    for (int i = from; i < to; i++) {
      Dense.addScaled(a[i], -v[i], work, first, end);
    }
  }

  /** Multiplies the first rows from the right. */
  void applyRight(double[][] a, int rows) {
    for (int i = 0; i < rows && from < to; i++) {
      Dense.addScaled(a[i], -Dense.dot(a[i], v, from, to), v, from, to);
    }
  }
}
