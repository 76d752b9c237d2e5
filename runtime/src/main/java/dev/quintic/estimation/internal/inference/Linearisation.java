package dev.quintic.estimation.internal.inference;

import dev.quintic.estimation.internal.moments.Matrices;
import dev.quintic.estimation.internal.moments.WeightRoot;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Weighted least squares on the columns of D: M = (D'WD)⁻¹D'W. A column of zeros stands for a
 * parameter that does not move, and collinear columns share their effect.
 */
final class Linearisation {
  /**
   * Singular values of the normalised RD below this share of the largest are differencing noise.
   */
  private static final double COLLINEAR = 1e-6;

  /** M. */
  final DMatrixRMaj response;

  /** (D'WD)⁻¹. */
  final DMatrixRMaj inverse;

  final int rank;

  /** The parameters whose effect others can undo. */
  final List<Integer> collinear;

  Linearisation(DMatrixRMaj derivatives, WeightRoot root) {
    DMatrixRMaj weighted = Matrices.times(root.matrix, derivatives);
    double[] lengths = Matrices.columnLengths(weighted);
    int[] free = IntStream.range(0, lengths.length).filter(j -> lengths[j] != 0).toArray();
    response = new DMatrixRMaj(lengths.length, derivatives.numRows);
    inverse = new DMatrixRMaj(lengths.length, lengths.length);
    if (free.length == 0) {
      rank = 0;
      collinear = List.of();
      return;
    }
    Matrices.Svd svd =
        new Matrices.Svd(
            Matrices.of(
                root.rank(), free.length, (i, j) -> weighted.get(i, free[j]) / lengths[free[j]]));
    rank = svd.rank(COLLINEAR);
    collinear = svd.involvedBeyond(rank, 1e-3).stream().map(j -> free[j]).toList();
    DMatrixRMaj half = new DMatrixRMaj(lengths.length, rank);
    for (int j = 0; j < free.length; j++) {
      for (int k = 0; k < rank; k++) {
        half.set(free[j], k, svd.v.get(j, k) / svd.values[k] / lengths[free[j]]);
      }
    }
    CommonOps_DDRM.mult(
        half,
        Matrices.times(Matrices.of(rank, root.rank(), (k, i) -> svd.u.get(i, k)), root.matrix),
        response);
    CommonOps_DDRM.multTransB(half, half, inverse);
  }

  /** The gaps that the least-squares change of the parameters leaves: (I - DM) g. */
  double[] remaining(DMatrixRMaj derivatives, double[] gaps) {
    double[] closed = Matrices.times(derivatives, Matrices.times(response, gaps));
    Arrays.setAll(closed, i -> gaps[i] - closed[i]);
    return closed;
  }
}
