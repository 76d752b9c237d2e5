package dev.quintic.paths.internal;

import dev.quintic.internal.Elimination;
import dev.quintic.internal.spi.Layout;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Solves a block system in time and memory linear in its periods. From the last period backwards,
 * d(t) = q(t) - P(t) d(t-1) is put into the period before; then d is rolled forwards. P has a
 * column only for each unknown that appears lagged.
 */
final class BlockRecursion implements BlockSystem.Solver {
  private final BlockSystem system;
  private final int[] lagged;

  /** Per entry of the pattern, its column in {@link #work}, or -1 for a lead. */
  private final int[] place;

  /** [own block | lagged columns | right side]. */
  private final double[][] work;

  /** Per period and unknown, the row of [P | q]. */
  private final double[] rules;

  BlockRecursion(BlockSystem system) {
    this.system = system;
    int n = system.size;
    lagged =
        IntStream.range(0, system.row.length)
            .filter(e -> system.shift[e] < 0)
            .map(e -> system.column[e])
            .distinct()
            .toArray();
    int[] laggedAt = Layout.positions(lagged, n);
    place = new int[system.row.length];
    Arrays.setAll(
        place,
        e ->
            system.shift[e] > 0
                ? -1
                : system.shift[e] == 0 ? system.column[e] : n + laggedAt[system.column[e]]);
    work = new double[n][n + lagged.length + 1];
    rules = new double[Math.multiplyExact(system.vector.length, lagged.length + 1)];
  }

  @Override
  public boolean solve() {
    int n = system.size;
    int span = lagged.length + 1;
    for (int t = system.periods - 1; t >= 0; t--) {
      assemble(t);
      if (!Elimination.solve(work)) {
        return false;
      }
      for (int i = 0, at = t * n * span; i < n; i++) {
        for (int k = 0; k < span; k++) {
          rules[at++] = work[i][n + k];
        }
      }
    }
    double[] d = system.vector;
    for (int t = 0, at = 0; t < system.periods; t++) {
      for (int i = 0; i < n; i++, at += span) {
        double value = rules[at + lagged.length];
        for (int k = 0; k < lagged.length && t > 0; k++) {
          value -= rules[at + k] * d[(t - 1) * n + lagged[k]];
        }
        d[t * n + i] = value;
      }
    }
    return true;
  }

  private void assemble(int t) {
    int n = system.size;
    int span = lagged.length + 1;
    boolean isLast = t == system.periods - 1;
    for (int i = 0; i < n; i++) {
      Arrays.fill(work[i], 0);
      if (isLast) {
        System.arraycopy(system.last[i], 0, work[i], 0, n);
      }
      work[i][n + lagged.length] = system.vector[t * n + i];
    }
    for (int e = 0, at = t * place.length; e < place.length; e++) {
      double[] row = work[system.row[e]];
      double value = system.values[at + e];
      if (place[e] >= 0) {
        row[place[e]] += value;
      } else if (!isLast) {
        int next = ((t + 1) * n + system.column[e]) * span;
        for (int k = 0; k < lagged.length; k++) {
          row[lagged[k]] -= value * rules[next + k];
        }
        row[n + lagged.length] -= value * rules[next + lagged.length];
      }
    }
  }
}
