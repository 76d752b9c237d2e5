package dev.quintic.perturbation.internal;

import dev.quintic.internal.Dense;
import dev.quintic.perturbation.Root;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * Eigenvalues to show to a reader, with the known ones found exactly by rank decisions. A chain of
 * n leads or lags is a Jordan block, whose eigenvalue the QR algorithm would scatter over a circle
 * of radius 1e-16^(1/n).
 */
final class Staircase {
  private static final double NEGLIGIBLE = 1e-12;

  private Staircase() {}

  static List<Root> roots(double[][] a, double... known) {
    BlockOrder order = BlockOrder.similar(a);
    List<Root> roots = new ArrayList<>();
    for (int b = 1; b < order.starts.length; b++) {
      int[] own = Arrays.copyOfRange(order.rows, order.starts[b - 1], order.starts[b]);
      double[][] rest =
          RealSchur.balanced(Dense.columns(Dense.rows(a, own), own), Dense.ones(own.length));
      double threshold = NEGLIGIBLE * Math.max(1, Dense.largest(rest));
      for (double eigenvalue : known) {
        int before = rest.length;
        rest = without(rest, eigenvalue, threshold);
        roots.addAll(Collections.nCopies(before - rest.length, new Root(eigenvalue, 0)));
      }
      roots.addAll(new RealSchur(rest).roots());
    }
    return roots;
  }

  /** A smaller matrix with the other eigenvalues: A on the range of A - λI, until that is all. */
  private static double[][] without(double[][] a, double eigenvalue, double threshold) {
    double[][] rest = a;
    while (true) {
      int n = rest.length;
      double[][] shifted = new double[n][];
      for (int i = 0; i < n; i++) {
        shifted[i] = rest[i].clone();
        shifted[i][i] -= eigenvalue;
      }
      double[][] rotation = Dense.identity(n);
      int rank = new PivotedQr(shifted, threshold, rotation).rank;
      if (rank == n) {
        return rest;
      }
      rest = Dense.sandwich(Arrays.copyOf(rotation, rank), rest);
    }
  }
}
