package dev.quintic.estimation;

import dev.quintic.ConvergenceException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.SingularOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.SingularValueDecomposition_F64;

/** The few matrix operations of inference. */
final class Matrices {
  private Matrices() {}

  /**
   * A = U diag(values) V', with the values falling. V is square, so it spans the null space too.
   */
  static final class Svd {
    final DMatrixRMaj u;
    final double[] values;
    final DMatrixRMaj v;

    Svd(DMatrixRMaj matrix) {
      DMatrixRMaj tall = new DMatrixRMaj(Math.max(matrix.numRows, matrix.numCols), matrix.numCols);
      CommonOps_DDRM.insert(matrix, tall, 0, 0);
      SingularValueDecomposition_F64<DMatrixRMaj> svd =
          DecompositionFactory_DDRM.svd(tall.numRows, tall.numCols, true, true, true);
      if (!svd.decompose(tall)) {
        throw new ConvergenceException(
            "A singular value decomposition of the moments failed. Rescale the observables.");
      }
      u = svd.getU(null, false);
      v = svd.getV(null, false);
      DMatrixRMaj w = svd.getW(null);
      SingularOps_DDRM.descendingOrder(u, false, w, v, false);
      values = IntStream.range(0, matrix.numCols).mapToDouble(k -> w.get(k, k)).toArray();
    }

    int rank(double relative) {
      return (int) Arrays.stream(values).filter(value -> value > relative * values[0]).count();
    }

    /** The coordinates with a real part in the directions from {@code rank} on. */
    List<Integer> involvedBeyond(int rank, double least) {
      return IntStream.range(0, values.length)
          .filter(
              i ->
                  IntStream.range(rank, values.length).anyMatch(k -> Math.abs(v.get(i, k)) > least))
          .boxed()
          .toList();
    }
  }

  /** An entry of a matrix. */
  @FunctionalInterface
  interface Entry {
    double at(int row, int column);
  }

  static DMatrixRMaj of(int rows, int columns, Entry entry) {
    DMatrixRMaj matrix = new DMatrixRMaj(rows, columns);
    Arrays.setAll(matrix.data, k -> entry.at(k / columns, k % columns));
    return matrix;
  }

  static DMatrixRMaj times(DMatrixRMaj a, DMatrixRMaj b) {
    return CommonOps_DDRM.mult(a, b, null);
  }

  /** A B A'. */
  static DMatrixRMaj sandwich(DMatrixRMaj a, DMatrixRMaj b) {
    return CommonOps_DDRM.multTransB(times(a, b), a, null);
  }

  static List<List<Double>> lists(int rows, int columns, Entry entry) {
    return IntStream.range(0, rows)
        .mapToObj(i -> IntStream.range(0, columns).mapToObj(j -> entry.at(i, j)).toList())
        .toList();
  }
}
