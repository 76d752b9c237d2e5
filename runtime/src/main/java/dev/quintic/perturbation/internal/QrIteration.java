package dev.quintic.perturbation.internal;

import dev.quintic.ConvergenceException;
import dev.quintic.internal.Dense;
import java.util.Arrays;

/**
 * Francis's QR iteration with double shifts, which takes a Hessenberg matrix H to blocks of one or
 * two rows on its diagonal. It deflates by the test of Ahues and Tisseur (1997), and breaks cycles
 * with exceptional shifts. It costs about 20 n³ operations.
 */
final class QrIteration {
  private static final double EPSILON = Math.ulp(1.0);
  private static final int EXCEPTIONAL_EVERY = 10;

  /** After so many sweeps without a deflation, rounding of the whole matrix counts as zero. */
  private static final int PATIENCE = 30;

  private static final int MOST_SWEEPS = 1000;
  private static final int ROWS_IN_CACHE = 16;

  private final double[][] h;
  private final double[][] vectors;

  /** A sweep's reflections I - τ u u', with u = (1, second, third) from each position on. */
  private final double[] tau;

  private final double[] second;
  private final double[] third;

  /** Transforms H, and the rows of {@code vectors} with it. */
  QrIteration(double[][] h, double[][] vectors) {
    this.h = h;
    this.vectors = vectors;
    tau = new double[h.length];
    second = new double[h.length];
    third = new double[h.length];
  }

  /** Reduces a diagonal block, outside whose columns its rows of vectors are zero. */
  void reduce(int from, int to) {
    int sweeps = 0;
    for (int last = to - 1; last > from + 1; ) {
      double rounding = sweeps < PATIENCE ? Double.MIN_NORMAL / EPSILON : rounding(from, to);
      int first = last;
      while (first > from && !isNegligible(first, rounding)) {
        first--;
      }
      if (first > from) {
        h[first][first - 1] = 0;
      }
      if (first >= last - 1) {
        last = first - 1;
        sweeps = 0;
      } else if (++sweeps > MOST_SWEEPS) {
        throw new ConvergenceException(
            "The model's eigenvalues could not be computed: the QR iteration does not converge.");
      } else {
        sweep(first, last, firstColumn(first, last, sweeps), from, to);
      }
    }
  }

  private double rounding(int from, int to) {
    return EPSILON * Dense.largest(Arrays.copyOfRange(h, from, to));
  }

  /** Whether dropping the entry left of (k, k) moves the eigenvalues there by rounding only. */
  private boolean isNegligible(int k, double rounding) {
    double below = Math.abs(h[k][k - 1]);
    double diagonal = Math.abs(h[k][k]);
    double gap = Math.abs(h[k - 1][k - 1] - h[k][k]);
    return below <= rounding
        || (below <= EPSILON * (Math.abs(h[k - 1][k - 1]) + diagonal)
            && below * Math.abs(h[k - 1][k])
                <= EPSILON * diagonal * Math.max(gap, EPSILON * diagonal));
  }

  /** The direction of the first column of (H - s)(H - conj s), for the shift s. */
  private double[] firstColumn(int first, int last, int sweeps) {
    double re;
    double im;
    if (sweeps % EXCEPTIONAL_EVERY == 0) {
      int k = sweeps % (2 * EXCEPTIONAL_EVERY) == 0 ? first + 2 : last;
      double size = Math.abs(h[k][k - 1]) + Math.abs(h[k - 1][k - 2]);
      re = h[k][k] + size * Math.cos(sweeps);
      im = size * Math.sin(sweeps);
    } else {
      // The eigenvalues of the last 2 x 2 block; of real ones, that nearer to the last entry.
      double half = (h[last - 1][last - 1] - h[last][last]) / 2;
      double discriminant = half * half + h[last - 1][last] * h[last][last - 1];
      double root = Math.sqrt(Math.abs(discriminant));
      re = h[last][last] + (discriminant < 0 ? half : half - Math.copySign(root, half));
      im = discriminant < 0 ? root : 0;
    }
    // The shift comes off before any product. Otherwise a cluster of roots leaves only rounding.
    double top = h[first][first] - re;
    double size = Math.abs(top) + Math.abs(im) + Math.abs(h[first + 1][first]);
    double below = h[first + 1][first] / size;
    return new double[] {
      top * (top / size) + im * (im / size) + below * h[first][first + 1],
      below * (top + (h[first + 1][first + 1] - re)),
      below * h[first + 2][first + 1]
    };
  }

  /** Chases a bulge from row {@code first} down to row {@code last}. */
  private void sweep(int first, int last, double[] column, int from, int to) {
    for (int k = first; k < last; k++) {
      // The last reflection has two rows. Its third has weight 0, and repeats the second.
      int end = Math.min(k + 2, last);
      if (k == first) {
        reflection(k, column[0], column[1], column[2]);
      } else {
        h[k][k - 1] = reflection(k, h[k][k - 1], h[k + 1][k - 1], end > k + 1 ? h[end][k - 1] : 0);
        h[k + 1][k - 1] = 0;
        h[end][k - 1] = 0;
      }
      mixRows(k, h[k], h[k + 1], h[end], k, h.length);
      mixRows(k, vectors[k], vectors[k + 1], vectors[end], from, to);
      mixColumns(k, end, k, Math.min(k + 3, last) + 1);
    }
    // The rows above the bulge have waited, so that each now passes through the cache once.
    for (int top = 0; top < last; top += ROWS_IN_CACHE) {
      for (int k = Math.max(first, top + 1); k < last; k++) {
        mixColumns(k, Math.min(k + 2, last), top, Math.min(k, top + ROWS_IN_CACHE));
      }
    }
  }

  /** Stores the reflection that takes (x, y, z) to (r, 0, 0), and returns r. */
  private double reflection(int k, double x, double y, double z) {
    if (y == 0 && z == 0) {
      tau[k] = 0;
      return x;
    }
    double size = Math.abs(x) + Math.abs(y) + Math.abs(z);
    double a = x / size;
    double b = y / size;
    double c = z / size;
    double length = Math.copySign(Math.sqrt(a * a + b * b + c * c), a);
    tau[k] = (a + length) / length;
    second[k] = b / (a + length);
    third[k] = c / (a + length);
    return -length * size;
  }

  private void mixRows(int k, double[] x, double[] y, double[] z, int from, int to) {
    double t = tau[k];
    double b = second[k];
    double c = third[k];
    for (int j = from; j < to; j++) {
      double sum = t * (x[j] + b * y[j] + c * z[j]);
      z[j] -= c * sum;
      y[j] -= b * sum;
      x[j] -= sum;
    }
  }

  private void mixColumns(int k, int end, int fromRow, int toRow) {
    double t = tau[k];
    double b = second[k];
    double c = third[k];
    for (int i = fromRow; i < toRow; i++) {
      double[] row = h[i];
      double sum = t * (row[k] + b * row[k + 1] + c * row[end]);
      row[end] -= c * sum;
      row[k + 1] -= b * sum;
      row[k] -= sum;
    }
  }
}
