package dev.quintic.estimation.internal.moments;

import dev.quintic.RequestException;
import dev.quintic.Weights;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** A matrix R with R'R = W and full row rank, so that Q is the sum of the squares of Rg. */
public final class WeightRoot {
  /** Eigenvalues of a correlation matrix below this share of the largest are rounding. */
  private static final double SINGULAR = 1e-14;

  public final DMatrixRMaj matrix;

  /** The moments that are combinations of one another, if inverting S met any. */
  public final List<Integer> dependent;

  private WeightRoot(DMatrixRMaj matrix, List<Integer> dependent) {
    this.matrix = matrix;
    this.dependent = dependent;
  }

  public static WeightRoot of(Weights weights, DMatrixRMaj covariance, List<Double> given) {
    int n = covariance.numRows;
    return switch (weights) {
      case IDENTITY -> diagonal(n, i -> 1, List.of());
      case DIAGONAL -> diagonal(n, i -> 1 / covariance.get(i, i), List.of());
      case OPTIMAL -> inverse(covariance);
      case DIAGONAL_OF_INVERSE -> {
        WeightRoot root = inverse(covariance);
        DMatrixRMaj inverse = CommonOps_DDRM.multTransA(root.matrix, root.matrix, null);
        yield diagonal(n, i -> inverse.get(i, i), root.dependent);
      }
      case GIVEN -> given(given, n);
    };
  }

  private static WeightRoot diagonal(int n, IntToDoubleFunction weight, List<Integer> dependent) {
    return new WeightRoot(
        Matrices.of(n, n, (i, j) -> i == j ? Math.sqrt(weight.applyAsDouble(i)) : 0), dependent);
  }

  /** Inverts S as a correlation matrix, so that its rank does not depend on the moments' units. */
  public static WeightRoot inverse(DMatrixRMaj covariance) {
    int n = covariance.numRows;
    double[] std = roots(covariance);
    Matrices.Svd svd =
        new Matrices.Svd(Matrices.of(n, n, (i, j) -> covariance.get(i, j) / std[i] / std[j]));
    int rank = svd.rank(SINGULAR);
    return new WeightRoot(
        Matrices.of(rank, n, (k, i) -> svd.v.get(i, k) / std[i] / Math.sqrt(svd.values[k])),
        svd.involvedBeyond(rank, 0.01));
  }

  private static WeightRoot given(List<Double> entries, int n) {
    DMatrixRMaj w =
        Matrices.of(
            n,
            n,
            (i, j) -> entries.size() == n ? (i == j ? entries.get(i) : 0) : entries.get(i * n + j));
    RequestException fault =
        new RequestException(
            "The weight matrix must be symmetric, positive semidefinite and not zero.");
    if (!entries.stream().allMatch(Double::isFinite)
        || entries.stream().allMatch(entry -> entry == 0)) {
      throw fault;
    }
    double[] size = roots(w);
    DMatrixRMaj scaled = Matrices.of(n, n, (i, j) -> w.get(i, j) / size[i] / size[j]);
    Matrices.Svd svd = new Matrices.Svd(scaled);
    DMatrixRMaj root =
        Matrices.of(svd.rank(SINGULAR), n, (k, i) -> svd.v.get(i, k) * Math.sqrt(svd.values[k]));
    // V diag(values) V' gives the matrix back only if it is symmetric with no negative eigenvalue.
    CommonOps_DDRM.multAddTransA(-1, root, root, scaled);
    if (!(CommonOps_DDRM.elementMaxAbs(scaled) < 1e-6)) {
      throw fault;
    }
    CommonOps_DDRM.multCols(root, size);
    return new WeightRoot(root, List.of());
  }

  private static double[] roots(DMatrixRMaj matrix) {
    return IntStream.range(0, matrix.numRows)
        .mapToDouble(i -> matrix.get(i, i) == 0 ? 1 : Math.sqrt(Math.abs(matrix.get(i, i))))
        .toArray();
  }

  public int rank() {
    return matrix.numRows;
  }

  /** R (data - model). */
  public double[] residuals(double[] data, double[] model) {
    double[] residuals = new double[matrix.numRows];
    for (int k = 0; k < residuals.length; k++) {
      for (int i = 0; i < data.length; i++) {
        residuals[k] += matrix.get(k, i) * (data[i] - model[i]);
      }
    }
    return residuals;
  }

  public double objective(double[] data, double[] model) {
    return Arrays.stream(residuals(data, model)).map(r -> r * r).sum();
  }
}
