package dev.quintic.perturbation.internal;

import dev.quintic.internal.Dense;
import java.util.Arrays;

/**
 * A complex matrix whose rows are arrays of their own, so that row operations vectorise. While
 * nothing is complex the imaginary rows are empty, and cost nothing.
 */
final class ComplexRows {
  final double[][] re;
  final double[][] im;

  ComplexRows(int rows, int columns, boolean complex) {
    this(Dense.zeros(rows, columns), complex);
  }

  /** Takes over real rows. */
  ComplexRows(double[][] real, boolean complex) {
    re = real;
    im = Dense.zeros(real.length, complex && real.length > 0 ? real[0].length : 0);
  }

  double imaginary(int row, int column) {
    return im[row].length == 0 ? 0 : im[row][column];
  }

  /** Adds (a + ib) times a row of another matrix to a row. */
  void add(int row, double a, double b, ComplexRows source, int from) {
    double[] toRe = re[row];
    double[] toIm = im[row];
    double[] fromRe = source.re[from];
    double[] fromIm = source.im[from];
    if (b != 0) {
      for (int i = 0; i < toRe.length; i++) {
        double x = fromRe[i];
        double y = fromIm[i];
        toRe[i] += a * x - b * y;
        toIm[i] += a * y + b * x;
      }
    } else if (a != 0) {
      Dense.addScaled(toRe, a, fromRe);
      Dense.addScaled(toIm, a, fromIm);
    }
  }

  void clear(int rows) {
    for (int i = 0; i < rows; i++) {
      Arrays.fill(re[i], 0);
      Arrays.fill(im[i], 0);
    }
  }

  /** The product with a square matrix, which is complex only if this is. */
  ComplexRows times(ComplexRows right) {
    int n = right.re.length;
    ComplexRows product = new ComplexRows(re.length, n, im.length > 0 && im[0].length > 0);
    for (int i = 0; i < re.length; i++) {
      for (int k = 0; k < n; k++) {
        product.add(i, re[i][k], imaginary(i, k), right, k);
      }
    }
    return product;
  }
}
