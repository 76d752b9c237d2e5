package dev.quintic.paths.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.interfaces.linsol.LinearSolverSparse;
import org.ejml.sparse.FillReducing;
import org.ejml.sparse.csc.factory.LinearSolverFactory_DSCC;

/**
 * Solves a block system by EJML's sparse LU. In period order it is banded, and needs no reordering.
 */
final class SparseLu implements BlockSystem.Solver {
  private final BlockSystem system;

  /** Per column of a period, its entries in the pattern. */
  private final int[][] entries;

  private final double[] gathered;
  private final DMatrixSparseCSC matrix = new DMatrixSparseCSC(1, 1);
  private final DMatrixRMaj right = new DMatrixRMaj(1, 1);
  private final DMatrixRMaj solution = new DMatrixRMaj(1, 1);
  private final LinearSolverSparse<DMatrixSparseCSC, DMatrixRMaj> lu =
      LinearSolverFactory_DSCC.lu(FillReducing.NONE);

  SparseLu(BlockSystem system) {
    this.system = system;
    entries = new int[system.size][];
    Arrays.setAll(
        entries,
        j -> IntStream.range(0, system.row.length).filter(e -> system.column[e] == j).toArray());
    gathered = new double[3 * system.size];
  }

  @Override
  public boolean solve() {
    int n = system.size;
    int order = n * system.periods;
    matrix.reshape(order, order, system.row.length * system.periods + n * n);
    for (int t = 0; t < system.periods; t++) {
      for (int j = 0; j < n; j++) {
        appendColumn(t, j);
      }
    }
    if (!lu.setA(matrix)) {
      return false;
    }
    right.reshape(order, 1);
    solution.reshape(order, 1);
    System.arraycopy(system.vector, 0, right.data, 0, order);
    lu.solve(right, solution);
    System.arraycopy(solution.data, 0, system.vector, 0, order);
    return true;
  }

  private void appendColumn(int t, int j) {
    int n = system.size;
    Arrays.fill(gathered, 0);
    for (int e : entries[j]) {
      int period = t - system.shift[e];
      if (period >= 0 && period < system.periods) {
        gathered[(1 - system.shift[e]) * n + system.row[e]] +=
            system.values[period * system.row.length + e];
      }
    }
    for (int i = 0; i < n && t == system.periods - 1; i++) {
      gathered[n + i] += system.last[i][j];
    }
    for (int i = 0; i < gathered.length; i++) {
      if (gathered[i] != 0) {
        matrix.nz_rows[matrix.nz_length] = (t - 1) * n + i;
        matrix.nz_values[matrix.nz_length++] = gathered[i];
      }
    }
    matrix.col_idx[t * n + j + 1] = matrix.nz_length;
  }
}
