package dev.quintic.perturbation.internal;

import java.util.Arrays;

/**
 * A matrix laid out for many products with vectors. Columns of zeros are dropped, and the rows are
 * interleaved in groups of eight or four, which share each load and whose sums do not wait for one
 * another.
 */
final class PackedRows {
  private static final int WIDE = 8;
  private static final int NARROW = 4;

  private final int[] columns;
  private final double[][] groups;
  private final int rows;

  /** Takes the first {@code length} entries of each row. */
  PackedRows(double[][] matrix, int length) {
    rows = matrix.length;
    int[] kept = new int[length];
    int count = 0;
    for (int j = 0; j < length; j++) {
      int i = 0;
      while (i < rows && matrix[i][j] == 0) {
        i++;
      }
      if (i < rows) {
        kept[count++] = j;
      }
    }
    columns = Arrays.copyOf(kept, count);
    groups = new double[(rows + WIDE - 1) / WIDE][];
    for (int g = 0; g < groups.length; g++) {
      int width = rows - g * WIDE > NARROW ? WIDE : NARROW;
      groups[g] = new double[width * count];
      for (int i = g * WIDE; i < Math.min(rows, (g + 1) * WIDE); i++) {
        for (int j = 0; j < count; j++) {
          groups[g][j * width + i % WIDE] = matrix[i][columns[j]];
        }
      }
    }
  }

  /** An array that can hold a product, with room for a last group that is not full. */
  double[] newResult() {
    return new double[groups.length * WIDE];
  }

  /** Multiplies by the vector that starts at {@code vector[at]}. */
  void multiply(double[] vector, int at, double[] out) {
    for (int g = 0; g < groups.length; g++) {
      if (rows - g * WIDE > NARROW) {
        wide(groups[g], vector, at, out, g * WIDE);
      } else {
        narrow(groups[g], vector, at, out, g * WIDE);
      }
    }
  }

  private void wide(double[] c, double[] vector, int at, double[] out, int to) {
    double s0 = 0, s1 = 0, s2 = 0, s3 = 0, s4 = 0, s5 = 0, s6 = 0, s7 = 0;
    for (int j = 0; j < columns.length; j++) {
      double entry = vector[at + columns[j]];
      s0 += c[WIDE * j] * entry;
      s1 += c[WIDE * j + 1] * entry;
      s2 += c[WIDE * j + 2] * entry;
      s3 += c[WIDE * j + 3] * entry;
      s4 += c[WIDE * j + 4] * entry;
      s5 += c[WIDE * j + 5] * entry;
      s6 += c[WIDE * j + 6] * entry;
      s7 += c[WIDE * j + 7] * entry;
    }
    store(out, to, s0, s1, s2, s3);
    store(out, to + NARROW, s4, s5, s6, s7);
  }

  private void narrow(double[] c, double[] vector, int at, double[] out, int to) {
    double s0 = 0, s1 = 0, s2 = 0, s3 = 0;
    for (int j = 0; j < columns.length; j++) {
      double entry = vector[at + columns[j]];
      s0 += c[NARROW * j] * entry;
      s1 += c[NARROW * j + 1] * entry;
      s2 += c[NARROW * j + 2] * entry;
      s3 += c[NARROW * j + 3] * entry;
    }
    store(out, to, s0, s1, s2, s3);
  }

  private static void store(double[] out, int to, double a, double b, double c, double d) {
    out[to] = a;
    out[to + 1] = b;
    out[to + 2] = c;
    out[to + 3] = d;
  }
}
