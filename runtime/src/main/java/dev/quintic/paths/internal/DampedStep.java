package dev.quintic.paths.internal;

import dev.quintic.LinearStep;
import java.util.ArrayList;
import java.util.List;

/**
 * The Levenberg-Marquardt step, which minimises |W (J d - b)|² + λ |d|². With s = W (J d - b) it
 * solves W J d - s = W b and (W J)' s + λ d = 0. That is a block system of twice the size, and does
 * not square the condition of J.
 */
final class DampedStep {
  private final BlockSystem newton;
  private final BlockSystem doubled;
  private final BlockSystem.Solver solver;

  DampedStep(BlockSystem newton, LinearStep step) {
    this.newton = newton;
    int n = newton.size;
    List<int[]> entries = new ArrayList<>();
    for (int e = 0; e < newton.row.length; e++) {
      entries.add(new int[] {newton.row[e], newton.column[e], newton.shift[e]});
      entries.add(new int[] {n + newton.column[e], n + newton.row[e], -newton.shift[e]});
    }
    for (int i = 0; i < n; i++) {
      entries.add(new int[] {i, n + i, 0});
      entries.add(new int[] {n + i, i, 0});
    }
    doubled = new BlockSystem(2 * n, entries, newton.capacity());
    solver = doubled.solver(step);
  }

  /** Writes d for the Newton system as it stands, with a weight per period. */
  boolean solve(double damping, double[] weights, double[] step) {
    int n = newton.size;
    int count = newton.row.length;
    int periods = newton.periods;
    doubled.periods = periods;
    for (int t = 0, at = 0; t < periods; t++) {
      for (int e = 0; e < count; e++) {
        int source = t - newton.shift[e];
        doubled.values[at++] = weights[t] * newton.values[t * count + e];
        doubled.values[at++] =
            source >= 0 && source < periods
                ? weights[source] * newton.values[source * count + e]
                : 0;
      }
      for (int i = 0; i < n; i++) {
        doubled.values[at++] = -1;
        doubled.values[at++] = damping;
        doubled.vector[2 * t * n + i] = weights[t] * newton.vector[t * n + i];
        doubled.vector[2 * t * n + n + i] = 0;
      }
    }
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        doubled.last[i][j] = weights[periods - 1] * newton.last[i][j];
        doubled.last[n + j][n + i] = doubled.last[i][j];
      }
    }
    if (!solver.solve()) {
      return false;
    }
    for (int t = 0; t < periods; t++) {
      System.arraycopy(doubled.vector, 2 * t * n, step, t * n, n);
    }
    return true;
  }
}
