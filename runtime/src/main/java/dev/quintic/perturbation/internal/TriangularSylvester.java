package dev.quintic.perturbation.internal;

import dev.quintic.internal.Monomials;

/**
 * Solves Y(x) + D Y(L x) = C(x) for homogeneous polynomials Y, where D is upper triangular and L is
 * lower triangular.
 *
 * <p>L sends the last variable v to t v + l(x), with l in the earlier variables, and leaves it out
 * of the others. So for Y = Σ v^a Y_a the highest power is a problem of the same kind in fewer
 * variables, with D scaled by t^a, and its solution passes down to the lower powers by the binomial
 * theorem. The cost is O(degree · variables) row operations per monomial.
 */
final class TriangularSylvester {
  private final Monomials monomials;
  private final ComplexRows d;
  private final ComplexRows lTransposed;
  private final ComplexRows c;

  /** Per degree, D Y(L x) for the block that was solved last. */
  private final ComplexRows[] image;

  private final ComplexRows[] scratch;

  private TriangularSylvester(
      Monomials monomials, ComplexRows d, ComplexRows lTransposed, ComplexRows c, int degree) {
    this.monomials = monomials;
    this.d = d;
    this.lTransposed = lTransposed;
    this.c = c;
    image = new ComplexRows[degree + 1];
    scratch = new ComplexRows[degree + 1];
    for (int k = 0; k <= degree; k++) {
      int rows = monomials.count(lTransposed.re.length, k);
      image[k] = new ComplexRows(rows, d.re.length, c.im[0].length > 0);
      scratch[k] = new ComplexRows(rows, d.re.length, c.im[0].length > 0);
    }
  }

  /** Overwrites C, which has a row per monomial, with Y. */
  static void solve(
      Monomials monomials, ComplexRows d, ComplexRows lTransposed, ComplexRows c, int degree) {
    new TriangularSylvester(monomials, d, lTransposed, c, degree)
        .solve(lTransposed.re.length, degree, 0, 1, 0);
  }

  /** Solves the block that starts at row {@code at}, with D scaled by r. */
  private void solve(int variables, int degree, int at, double rRe, double rIm) {
    if (degree == 0) {
      backSubstitute(at, rRe, rIm);
      return;
    }
    image[degree].clear(monomials.count(variables, degree));
    double[] powerRe = new double[degree + 1];
    double[] powerIm = new double[degree + 1];
    powerRe[0] = 1;
    for (int v = variables - 1; v >= 0; v--) {
      for (int a = 1; a <= degree; a++) {
        powerRe[a] = powerRe[a - 1] * lTransposed.re[v][v] - powerIm[a - 1] * lTransposed.im[v][v];
        powerIm[a] = powerRe[a - 1] * lTransposed.im[v][v] + powerIm[a - 1] * lTransposed.re[v][v];
      }
      for (int a = degree; a >= (v == 0 ? degree : 1); a--) {
        solve(
            v,
            degree - a,
            at + monomials.blockStart(v, a, degree),
            rRe * powerRe[a] - rIm * powerIm[a],
            rRe * powerIm[a] + rIm * powerRe[a]);
        // Expand (t v + l)^a times the block's image, by falling power b of v.
        ComplexRows term = image[degree - a];
        double binomial = 1;
        for (int b = a; b >= 0; b--) {
          double wRe = binomial * powerRe[b];
          double wIm = binomial * powerIm[b];
          int start = monomials.blockStart(v, b, degree);
          for (int i = 0; i < monomials.count(v, degree - b); i++) {
            image[degree].add(start + i, wRe, wIm, term, i);
            if (b < a) {
              c.add(at + start + i, rIm * wIm - rRe * wRe, -rRe * wIm - rIm * wRe, term, i);
            }
          }
          if (b > 0) {
            term = timesLinearPart(v, term, degree - b);
            binomial = binomial * b / (a - b + 1);
          }
        }
      }
    }
  }

  private ComplexRows timesLinearPart(int v, ComplexRows term, int degree) {
    ComplexRows product = scratch[degree + 1];
    product.clear(monomials.count(v, degree + 1));
    for (int j = 0; j < v; j++) {
      int[] index = monomials.products(1, degree)[j];
      for (int i = 0; i < monomials.count(v, degree); i++) {
        product.add(index[i], lTransposed.re[j][v], lTransposed.im[j][v], term, i);
      }
    }
    return product;
  }

  /** Solves (I + r D) y = c in one row, and leaves D y as its image. */
  private void backSubstitute(int at, double rRe, double rIm) {
    double[] yRe = c.re[at];
    double[] yIm = c.im[at];
    boolean complex = yIm.length > 0;
    for (int i = yRe.length - 1; i >= 0; i--) {
      double[] dRe = d.re[i];
      double[] dIm = d.im[i];
      double sumRe = 0;
      double sumIm = 0;
      for (int j = i + 1; j < yRe.length; j++) {
        sumRe += dRe[j] * yRe[j];
      }
      for (int j = i + 1; j < yIm.length; j++) {
        sumRe -= dIm[j] * yIm[j];
        sumIm += dRe[j] * yIm[j] + dIm[j] * yRe[j];
      }
      double topRe = yRe[i] - rRe * sumRe + rIm * sumIm;
      double topIm = (complex ? yIm[i] : 0) - rRe * sumIm - rIm * sumRe;
      double pivotRe = 1 + rRe * dRe[i] - rIm * dIm[i];
      double pivotIm = rRe * dIm[i] + rIm * dRe[i];
      double size = pivotRe * pivotRe + pivotIm * pivotIm;
      double re = (topRe * pivotRe + topIm * pivotIm) / size;
      double im = (topIm * pivotRe - topRe * pivotIm) / size;
      yRe[i] = re;
      image[0].re[0][i] = sumRe + dRe[i] * re - dIm[i] * im;
      if (complex) {
        yIm[i] = im;
        image[0].im[0][i] = sumIm + dRe[i] * im + dIm[i] * re;
      }
    }
  }
}
