package dev.quintic.perturbation.internal;

import dev.quintic.internal.Dense;
import dev.quintic.internal.Monomials;

/**
 * Replaces x by M x in homogeneous polynomials. A row holds one monomial's coefficient in each of
 * the polynomials.
 *
 * <p>The symmetric tensor is contracted with M one index at a time, for rising tuples of new
 * indices only, so no Kronecker product is formed.
 */
final class Substitution {
  private final Monomials monomials;
  private final int n;
  private final boolean isComplex;
  private final double[][] columns;
  private final double[][] imaginaryColumns;
  private final int[] used;
  private final double[][] sources;
  private final ComplexRows[] partial;
  private final ComplexRows result;

  private Substitution(Monomials monomials, ComplexRows matrix, ComplexRows input, int degree) {
    this.monomials = monomials;
    n = matrix.re.length;
    int lanes = input.re[0].length;
    boolean complex = input.im[0].length > 0;
    isComplex = complex;
    columns = Dense.transpose(matrix.re, n);
    imaginaryColumns = complex ? Dense.transpose(matrix.im, n) : Dense.zeros(0, 0);
    used = new int[n];
    sources = new double[n][];
    partial = new ComplexRows[degree + 1];
    for (int d = 0; d <= degree; d++) {
      partial[d] = new ComplexRows(monomials.count(n, d), lanes, complex);
    }
    result = new ComplexRows(input.re.length, lanes, complex);
    for (int i = 0; i < input.re.length; i++) {
      partial[degree].add(i, monomials.factorials(degree)[i], 0, input, i);
    }
  }

  static ComplexRows apply(Monomials monomials, ComplexRows matrix, ComplexRows input, int degree) {
    Substitution substitution = new Substitution(monomials, matrix, input, degree);
    substitution.contract(degree, 0, 0);
    return substitution.result;
  }

  /**
   * {@code left} old indices remain; the new ones so far end in {@code last} and sum to {@code
   * index}.
   */
  private void contract(int left, int last, int index) {
    int degree = partial.length - 1;
    if (left == 0) {
      result.add(index, 1 / monomials.factorials(degree)[index], 0, partial[0], 0);
      return;
    }
    ComplexRows next = partial[left - 1];
    int rows = next.re.length;
    int[][] products = monomials.products(1, left - 1);
    for (int p = last; p < n; p++) {
      next.clear(rows);
      if (isComplex) {
        for (int row = 0; row < rows; row++) {
          for (int i = 0; i < n; i++) {
            next.add(row, columns[p][i], imaginaryColumns[p][i], partial[left], products[i][row]);
          }
        }
      } else {
        int count = Dense.nonZeros(columns[p], used);
        for (int row = 0; row < rows; row++) {
          for (int k = 0; k < count; k++) {
            sources[used[k]] = partial[left].re[products[used[k]][row]];
          }
          Dense.addCombination(next.re[row], columns[p], used, count, sources);
        }
      }
      contract(left - 1, p, index + monomials.count(p, degree - left + 1));
    }
  }
}
