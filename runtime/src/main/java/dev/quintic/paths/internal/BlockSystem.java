package dev.quintic.paths.internal;

import dev.quintic.LinearStep;
import java.util.List;

/**
 * A linear system over periods in which each period's equations involve the unknowns of the period
 * before, of its own and of the one after. All periods share one pattern of entries.
 */
final class BlockSystem {
  final int size;
  final int[] row;
  final int[] column;
  final int[] shift;

  /** Per period, the entries of the pattern. Those that reach beyond either end do not count. */
  final double[] values;

  /** Added to the last period's own block. */
  final double[][] last;

  /** Per period, the right side; a solver replaces it by the solution. */
  final double[] vector;

  int periods;

  /** Each entry is (row, column, shift). */
  BlockSystem(int size, List<int[]> entries, int capacity) {
    this.size = size;
    row = entries.stream().mapToInt(entry -> entry[0]).toArray();
    column = entries.stream().mapToInt(entry -> entry[1]).toArray();
    shift = entries.stream().mapToInt(entry -> entry[2]).toArray();
    values = new double[capacity * row.length];
    last = new double[size][size];
    vector = new double[capacity * size];
  }

  int capacity() {
    return size == 0 ? 0 : vector.length / size;
  }

  /** Solves one system again and again. */
  interface Solver {
    /** Returns false if the system is singular. */
    boolean solve();
  }

  Solver solver(LinearStep step) {
    return step == LinearStep.BLOCK ? new BlockRecursion(this) : new SparseLu(this);
  }
}
