package dev.quintic.perturbation.internal;

import dev.quintic.ConvergenceException;
import dev.quintic.internal.Dense;
import dev.quintic.perturbation.Root;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.DoubleStream;
import org.hipparchus.exception.MathIllegalStateException;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.SchurTransformer;

/**
 * The complex Schur form A = V T V⁻¹, with T upper triangular and V = diag(scale) Q for unitary Q.
 * It comes from the real form by one rotation per complex pair.
 */
final class Schur {
  final ComplexRows t;
  final ComplexRows q;
  private final double[] scale;
  private final int n;
  private boolean complex;

  /** For a matrix that is balanced already. */
  Schur(double[][] a) {
    this(a, DoubleStream.generate(() -> 1).limit(a.length).toArray());
  }

  /** {@code scale} holds the typical sizes of the entries of the vectors on which A acts. */
  Schur(double[][] a, double[] scale) {
    this.scale = scale;
    n = a.length;
    double[][] balanced = balanced(a, scale);
    double norm = 0;
    for (double[] row : balanced) {
      for (double entry : row) {
        norm += entry * entry;
      }
    }
    // Hipparchus deflates relative to the diagonal, and so stalls on zeros there. A shift fills it.
    double shift = norm == 0 ? 1 : 1.37 * Dense.largest(balanced);
    for (int i = 0; i < n; i++) {
      balanced[i][i] += shift;
    }
    SchurTransformer real = n < 2 ? null : realForm(balanced);
    t = new ComplexRows(real == null ? balanced : real.getT().getData(), true);
    q =
        new ComplexRows(
            real == null ? Arrays.copyOf(new double[][] {{1}}, n) : real.getP().getData(), true);
    for (int i = 0; i < n; i++) {
      t.re[i][i] -= shift;
      Arrays.fill(t.re[i], 0, Math.max(0, i - 1), 0);
    }
    double negligible = 4 * Math.ulp(1.0) * (shift + Math.sqrt(norm));
    for (int i = 0; i + 1 < n; i++) {
      if (Math.abs(t.re[i + 1][i]) > negligible) {
        splitPair(i);
      }
      t.re[i + 1][i] = 0;
    }
  }

  /** diag(scale)⁻¹ A diag(scale). */
  static double[][] balanced(double[][] a, double[] scale) {
    double[][] balanced = Dense.zeros(a.length, a.length);
    for (int i = 0; i < a.length; i++) {
      for (int j = 0; j < a.length; j++) {
        balanced[i][j] = a[i][j] * scale[j] / scale[i];
      }
    }
    return balanced;
  }

  private static SchurTransformer realForm(double[][] a) {
    try {
      return new SchurTransformer(new Array2DRowRealMatrix(a, false));
    } catch (MathIllegalStateException e) {
      throw new ConvergenceException(
          "The model's eigenvalues could not be computed. Check the parameters for extreme"
              + " values.");
    }
  }

  boolean isComplex() {
    return complex;
  }

  Root root(int i) {
    return new Root(t.re[i][i], t.im[i][i]);
  }

  /** The transpose of V. */
  ComplexRows vectorsTransposed(boolean asComplex) {
    ComplexRows result = new ComplexRows(n, n, asComplex);
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        result.re[j][i] = scale[i] * q.re[i][j];
        if (asComplex) {
          result.im[j][i] = scale[i] * q.im[i][j];
        }
      }
    }
    return result;
  }

  /** The transpose of V⁻¹. */
  ComplexRows inverseTransposed(boolean asComplex) {
    ComplexRows result = new ComplexRows(n, n, asComplex);
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        result.re[i][j] = q.re[i][j] / scale[i];
        if (asComplex) {
          result.im[i][j] = -q.im[i][j] / scale[i];
        }
      }
    }
    return result;
  }

  /** Reorders the form so that the chosen eigenvalues come first. */
  void moveToFront(BitSet chosen) {
    int placed = 0;
    for (int i = chosen.nextSetBit(0); i >= 0; i = chosen.nextSetBit(i + 1), placed++) {
      for (int k = i - 1; k >= placed; k--) {
        // (t12, t22 - t11) is the eigenvector of the second eigenvalue.
        rotate(
            k,
            t.re[k][k + 1],
            t.im[k][k + 1],
            t.re[k + 1][k + 1] - t.re[k][k],
            t.im[k + 1][k + 1] - t.im[k][k]);
      }
    }
  }

  /** Makes a real 2 x 2 block triangular, with its eigenvector (λ - d, c). */
  private void splitPair(int k) {
    double half = (t.re[k][k] - t.re[k + 1][k + 1]) / 2;
    double c = t.re[k + 1][k];
    double discriminant = half * half + t.re[k][k + 1] * c;
    if (discriminant < 0) {
      complex = true;
      rotate(k, half, Math.sqrt(-discriminant), c, 0);
    } else {
      rotate(k, half + Math.copySign(Math.sqrt(discriminant), half), 0, c, 0);
    }
  }

  /** Applies the unitary [u, -conj v; v, conj u] to rows and columns k and k + 1. */
  private void rotate(int k, double uRe, double uIm, double vRe, double vIm) {
    double length = Math.sqrt(uRe * uRe + uIm * uIm + vRe * vRe + vIm * vIm);
    if (length == 0) {
      return;
    }
    double[] g = {uRe / length, uIm / length, vRe / length, vIm / length};
    for (int j = k; j < n; j++) {
      mix(t, k, j, k + 1, j, g, -1);
    }
    for (int i = 0; i < n; i++) {
      if (i <= k + 1) {
        mix(t, i, k, i, k + 1, g, 1);
      }
      mix(q, i, k, i, k + 1, g, 1);
    }
    t.re[k + 1][k] = 0;
    t.im[k + 1][k] = 0;
  }

  /** (x, y) becomes (u x + v y, conj(u) y - conj(v) x), with u and v conjugated if sign is -1. */
  private static void mix(ComplexRows m, int xi, int xj, int yi, int yj, double[] g, int sign) {
    double uRe = g[0];
    double uIm = sign * g[1];
    double vRe = g[2];
    double vIm = sign * g[3];
    double xRe = m.re[xi][xj];
    double xIm = m.im[xi][xj];
    double yRe = m.re[yi][yj];
    double yIm = m.im[yi][yj];
    m.re[xi][xj] = uRe * xRe - uIm * xIm + vRe * yRe - vIm * yIm;
    m.im[xi][xj] = uRe * xIm + uIm * xRe + vRe * yIm + vIm * yRe;
    m.re[yi][yj] = uRe * yRe + uIm * yIm - vRe * xRe - vIm * xIm;
    m.im[yi][yj] = uRe * yIm - uIm * yRe - vRe * xIm + vIm * xRe;
  }
}
