package dev.quintic.perturbation.internal;

import dev.quintic.internal.Dense;
import dev.quintic.internal.Elimination;
import dev.quintic.internal.spi.Layout;
import dev.quintic.perturbation.Root;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * The real Schur form A = V T V⁻¹, with V = diag(scale) Q for orthogonal Q. T is upper triangular,
 * but for a 2 x 2 block for each complex pair of eigenvalues.
 */
final class RealSchur {
  private static final int MOST_BALANCINGS = 30;

  final double[][] t;

  /** The columns of Q, each as a row. */
  final double[][] vectors;

  final double[] scale;
  private final int n;

  RealSchur(double[][] a) {
    this(a, Dense.ones(a.length));
  }

  /** {@code sizes} holds the typical sizes of the entries of the vectors on which A acts. */
  RealSchur(double[][] a, double[] sizes) {
    n = a.length;
    scale = sizes.clone();
    BlockOrder order = BlockOrder.similar(a);
    t = order.apply(balanced(a, scale));
    double[][] ordered = Dense.identity(n);
    Householder reflection = new Householder(n);
    QrIteration iteration = new QrIteration(t, ordered);
    for (int b = 1; b < order.starts.length; b++) {
      int from = order.starts[b - 1];
      int to = order.starts[b];
      for (int k = from; k < to - 2; k++) {
        reflection.clear(t, k, k + 1, to);
        reflection.applyRight(t, to);
        reflection.applyLeft(ordered, from, to);
      }
      iteration.reduce(from, to);
    }
    vectors = Dense.columns(ordered, Layout.positions(order.rows, n));
    for (int k = 0; k + 1 < n; k++) {
      if (t[k + 1][k] != 0 && discriminant(k) >= 0) {
        // The eigenvector (λ - d, c) of the block [a, b; c, d] becomes the first axis.
        double half = (t[k][k] - t[k + 1][k + 1]) / 2;
        rotate(k, half + Math.copySign(Math.sqrt(discriminant(k)), half), t[k + 1][k], k, k + 2);
        t[k + 1][k] = 0;
      }
    }
  }

  /**
   * Returns diag(scale)⁻¹ A diag(scale), after changing the scale by powers of two until each row
   * is about as large as its column. Entries below 1 count as 1: roots matter on that scale, and
   * balancing against mere rounding would spoil the vectors.
   */
  static double[][] balanced(double[][] a, double[] scale) {
    int n = a.length;
    double[][] balanced = Dense.zeros(n, n);
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        balanced[i][j] = a[i][j] * scale[j] / scale[i];
      }
    }
    boolean changed = Dense.largest(balanced) >= 16;
    for (int pass = 0; pass < MOST_BALANCINGS && changed; pass++) {
      changed = false;
      for (int i = 0; i < n; i++) {
        double column = 1;
        for (double[] row : balanced) {
          column = Math.max(column, Math.abs(row[i]));
        }
        int power =
            (Math.getExponent(Math.max(1, Dense.largest(balanced[i]))) - Math.getExponent(column))
                / 2;
        if (power != 0) {
          changed = true;
          double factor = Math.scalb(1.0, power);
          scale[i] *= factor;
          for (int j = 0; j < n; j++) {
            balanced[i][j] /= factor;
            balanced[j][i] *= factor;
          }
        }
      }
    }
    return balanced;
  }

  /** Of the 2 x 2 block at k. It is negative for a complex pair. */
  double discriminant(int k) {
    double half = (t[k][k] - t[k + 1][k + 1]) / 2;
    return half * half + t[k][k + 1] * t[k + 1][k];
  }

  /** The eigenvalues, in the order of the diagonal. */
  List<Root> roots() {
    List<Root> roots = new ArrayList<>();
    for (int k = 0; k < n; k = roots.size()) {
      if (blockAt(k) == 1) {
        roots.add(new Root(t[k][k], 0));
      } else {
        double real = (t[k][k] + t[k + 1][k + 1]) / 2;
        double imaginary = Math.sqrt(-discriminant(k));
        roots.add(new Root(real, imaginary));
        roots.add(new Root(real, -imaginary));
      }
    }
    return roots;
  }

  private int blockAt(int k) {
    return k + 1 < n && t[k + 1][k] != 0 ? 2 : 1;
  }

  /**
   * Reorders the form so that the chosen eigenvalues come first. Returns the first vectors, which
   * then span their invariant subspace.
   */
  double[][] moveToFront(BitSet chosen) {
    int[] passed = new int[n];
    int count = 0;
    int placed = 0;
    for (int k = 0, size; k < n; k += size) {
      size = blockAt(k);
      if (chosen.get(k)) {
        for (int b = count - 1, at = k; b >= 0; b--) {
          at -= passed[b];
          swap(at, passed[b], size);
        }
        placed += size;
      } else {
        passed[count++] = size;
      }
    }
    return Arrays.copyOf(vectors, placed);
  }

  /**
   * Swaps the blocks A and B of [A, C; 0, B] at k, which have p and q rows. With A X - X B = -C,
   * the columns of [X; I] span the subspace of B, and rotations turn them into the first axes.
   */
  private void swap(int k, int p, int q) {
    double[][] equations = Dense.zeros(p * q, p * q + 1);
    for (int i = 0; i < p; i++) {
      for (int j = 0; j < q; j++) {
        double[] equation = equations[i * q + j];
        for (int m = 0; m < p; m++) {
          equation[m * q + j] += t[k + i][k + m];
        }
        for (int m = 0; m < q; m++) {
          equation[i * q + m] -= t[k + p + m][k + p + j];
        }
        equation[p * q] = -t[k + i][k + p + j];
      }
    }
    boolean distinct = Elimination.solve(equations);
    double[][] span = Dense.zeros(q, p + q);
    for (int j = 0; j < q; j++) {
      for (int i = 0; i < p; i++) {
        span[j][i] = distinct ? equations[i * q + j][p * q] : Double.NaN;
      }
      span[j][p + j] = 1;
    }
    for (int j = 0; j < q; j++) {
      for (int i = p + j - 1; i >= j; i--) {
        double x = span[j][i];
        double y = span[j][i + 1];
        double length = rotate(k + i, x, y, k, k + p + q);
        turnColumns(span, q, i, x / length, y / length);
      }
    }
    for (int i = q; i < p + q; i++) {
      Arrays.fill(t[k + i], k, k + q, 0);
    }
  }

  /**
   * Turns the direction (x, y) in the coordinates k and k + 1 into the first axis, within the
   * diagonal block from {@code from} to {@code to}. Returns its length.
   */
  private double rotate(int k, double x, double y, int from, int to) {
    double size = Math.abs(x) + Math.abs(y);
    double length = size * Math.sqrt((x / size) * (x / size) + (y / size) * (y / size));
    double cos = x / length;
    double sin = y / length;
    turnRows(t[k], t[k + 1], from, cos, sin);
    turnRows(vectors[k], vectors[k + 1], 0, cos, sin);
    turnColumns(t, to, k, cos, sin);
    return length;
  }

  private static void turnRows(double[] x, double[] y, int from, double cos, double sin) {
    for (int j = from; j < x.length; j++) {
      double first = x[j];
      double second = y[j];
      x[j] = cos * first + sin * second;
      y[j] = cos * second - sin * first;
    }
  }

  private static void turnColumns(double[][] a, int rows, int k, double cos, double sin) {
    for (int i = 0; i < rows; i++) {
      double[] row = a[i];
      double first = row[k];
      row[k] = cos * first + sin * row[k + 1];
      row[k + 1] = cos * row[k + 1] - sin * first;
    }
  }
}
