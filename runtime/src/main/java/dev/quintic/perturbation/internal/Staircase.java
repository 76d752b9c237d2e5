package dev.quintic.perturbation.internal;

import dev.quintic.internal.Dense;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.QRPDecomposition_F64;

/**
 * Removes a known eigenvalue from a matrix by rank decisions. A chain of n leads or lags is a
 * Jordan block, whose eigenvalue the QR algorithm would scatter over a circle of radius
 * 1e-16^(1/n).
 */
final class Staircase {
  private static final double NEGLIGIBLE = 1e-12;

  /** What is left of the matrix, in the coordinates of {@link #basis}. */
  double[][] rest;

  /** Orthonormal rows. */
  double[][] basis;

  private final int size;
  private final double threshold;

  Staircase(double[][] matrix) {
    rest = matrix;
    size = matrix.length;
    threshold = NEGLIGIBLE * Math.max(1, Dense.largest(matrix));
    basis = Dense.zeros(size, size);
    for (int i = 0; i < size; i++) {
      basis[i][i] = 1;
    }
  }

  /**
   * Removes every copy of an eigenvalue, and returns the rows of the basis that went with them.
   *
   * @param first whether the removed rows are to span an invariant subspace, or else the rest
   */
  List<double[]> remove(double eigenvalue, boolean first) {
    List<double[]> removed = new ArrayList<>();
    while (rest.length > 0) {
      int n = rest.length;
      DMatrixRMaj shifted = new DMatrixRMaj(first ? Dense.transpose(rest, n) : rest);
      for (int i = 0; i < n; i++) {
        shifted.add(i, i, -eigenvalue);
      }
      QRPDecomposition_F64<DMatrixRMaj> qr = DecompositionFactory_DDRM.qrp(n, n);
      if (!qr.decompose(shifted)) {
        break;
      }
      double[][] r = qr.getR(null, false).get2DData();
      int rank = n;
      while (rank > 0 && Dense.largest(r[rank - 1]) <= threshold) {
        rank--;
      }
      if (rank == n) {
        break;
      }
      double[][] rotation = Dense.transpose(qr.getQ(null, false).get2DData(), n);
      double[][] rotated = Dense.multiply(rotation, basis, size);
      removed.addAll(Arrays.asList(rotated).subList(rank, n));
      basis = Arrays.copyOf(rotated, rank);
      rest = Dense.sandwich(Arrays.copyOf(rotation, rank), rest);
    }
    return removed;
  }
}
