package dev.quintic.internal;

import java.util.Arrays;

/**
 * Numbers the monomials of each degree. A monomial is the rising tuple of its variables, and tuples
 * are ordered by their last entry first: 00, 01, 11, 02, 12, 22.
 *
 * <p>So a monomial's index does not depend on the number of variables, the monomials of the first n
 * variables come first, and multiplying by a monomial keeps the order.
 */
public final class Monomials {
  private final int variables;
  private final int[][] counts;
  private final int[][][] tuples;
  private final int[][][][] products;
  private final double[][] factorials;

  /** Builds the tables for degrees up to {@code order}. */
  public Monomials(int variables, int order) {
    this.variables = variables;
    counts = new int[order + 1][variables + 1];
    tuples = new int[order + 1][][];
    factorials = new double[order + 1][];
    for (int d = 0; d <= order; d++) {
      for (int n = 0; n <= variables; n++) {
        counts[d][n] = Math.toIntExact((long) size(n, d));
      }
      tuples[d] = d == 0 ? new int[1][0] : extend(tuples[d - 1], d);
      factorials[d] = new double[tuples[d].length];
      for (int i = 0; i < tuples[d].length; i++) {
        factorials[d][i] = factorial(tuples[d][i]);
      }
    }
    products = new int[order + 1][order + 1][][];
    for (int a = 1; a <= order; a++) {
      for (int b = a == 1 ? 0 : a; a + b <= order; b++) {
        products[a][b] = multiply(tuples[a], tuples[b], a + b);
      }
    }
  }

  /** The number of monomials of a degree in n variables, however large. */
  public static double size(int n, int degree) {
    double size = 1;
    for (int d = 1; d <= degree; d++) {
      size = size * (n + d - 1) / d;
    }
    return size;
  }

  /** The product of the factorials of a rising tuple's powers. */
  public static double factorial(int[] tuple) {
    double product = 1;
    int run = 1;
    for (int i = 1; i < tuple.length; i++) {
      run = tuple[i] == tuple[i - 1] ? run + 1 : 1;
      product *= run;
    }
    return product;
  }

  /** The number of variables. */
  public int variables() {
    return variables;
  }

  /** The number of monomials of a degree in the first n variables. */
  public int count(int n, int degree) {
    return counts[degree][n];
  }

  /** The index of a rising tuple. */
  public int index(int... tuple) {
    int index = 0;
    for (int i = 0; i < tuple.length; i++) {
      index += counts[i + 1][tuple[i]];
    }
    return index;
  }

  /** Where, in a degree, the monomials v^power times one in the variables before v begin. */
  public int blockStart(int v, int power, int degree) {
    int index = 0;
    for (int d = degree - power + 1; d <= degree; d++) {
      index += counts[d][v];
    }
    return index;
  }

  /** The variables of a monomial. Do not change the array. */
  public int[] tuple(int degree, int index) {
    return tuples[degree][index];
  }

  /** Per monomial, the ratio of a derivative to the Taylor coefficient. Do not change the array. */
  public double[] factorials(int degree) {
    return factorials[degree];
  }

  /** The index of monomial i of degree a times monomial j of degree b, for a = 1 or a ≤ b. */
  public int[][] products(int a, int b) {
    return products[a][b];
  }

  private int[][] extend(int[][] shorter, int degree) {
    int[][] longer = new int[count(variables, degree)][];
    int at = 0;
    for (int v = 0; v < variables; v++) {
      for (int i = 0; i < count(v + 1, degree - 1); i++) {
        longer[at] = Arrays.copyOf(shorter[i], degree);
        longer[at++][degree - 1] = v;
      }
    }
    return longer;
  }

  private int[][] multiply(int[][] left, int[][] right, int degree) {
    int[][] table = new int[left.length][right.length];
    for (int i = 0; i < left.length; i++) {
      int[] a = left[i];
      for (int j = 0; j < right.length; j++) {
        int[] b = right[j];
        int fromA = 0;
        int fromB = 0;
        for (int d = 1; d <= degree; d++) {
          boolean takeA = fromB == b.length || (fromA < a.length && a[fromA] <= b[fromB]);
          table[i][j] += counts[d][takeA ? a[fromA++] : b[fromB++]];
        }
      }
    }
    return table;
  }
}
