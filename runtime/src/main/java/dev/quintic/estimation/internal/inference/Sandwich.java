package dev.quintic.estimation.internal.inference;

import dev.quintic.estimation.Step.Status;
import dev.quintic.estimation.internal.moments.Matrices;
import dev.quintic.estimation.internal.moments.Problem;
import dev.quintic.estimation.internal.moments.StepSearch;
import dev.quintic.estimation.internal.moments.WeightRoot;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The sampling theory of one step. With M = (D'WD)⁻¹D'W over the parameters that are free to move,
 * Var(θ) = (1 + 1/τ) MSM'/T and Var(g) = (1 + 1/τ) (I - DM)S(I - DM)'/T.
 */
public final class Sandwich {
  /**
   * A parameter is unidentified if doubling it moves no moment by this many standard deviations.
   */
  private static final double NO_EFFECT = 1e-7;

  /**
   * An eigenvalue of the estimates' correlations below this; for a pair, a correlation of 0.995.
   */
  private static final double NEARLY_COLLINEAR = 0.005;

  public final Status[] status;

  /** M; the rows of parameters that cannot move are zero. */
  public final DMatrixRMaj response;

  public final DMatrixRMaj covariance;

  /** How many directions in the parameters change the moments, bounds aside. */
  public final int directions;

  private final DMatrixRMaj derivatives;
  private final double variance;

  /**
   * Derives the figures.
   *
   * @param derivatives D, with zeros where it could not be taken
   * @param placed each parameter's status as far as bounds decide it
   * @param scales each parameter's size
   * @param variance (1 + 1/τ) / T
   */
  public Sandwich(
      DMatrixRMaj derivatives,
      WeightRoot root,
      DMatrixRMaj s,
      Status[] placed,
      double[] scales,
      double variance) {
    this.derivatives = derivatives;
    this.variance = variance;
    status = placed.clone();
    int n = derivatives.numRows;
    double[] lengths = Matrices.columnLengths(Matrices.times(root.matrix, derivatives));
    for (int j = 0; j < status.length; j++) {
      int column = j;
      boolean felt =
          IntStream.range(0, n)
              .anyMatch(
                  i ->
                      Math.abs(derivatives.get(i, column)) * scales[column]
                          > NO_EFFECT * Math.sqrt(s.get(i, i)));
      if (status[j] == Status.INTERIOR && !(felt && lengths[j] > 0)) {
        status[j] = Status.UNIDENTIFIED;
      }
    }
    Linearisation linear = new Linearisation(freeColumns(), root);
    response = linear.response;
    linear.collinear.forEach(j -> status[j] = Status.COLLINEAR);
    directions =
        linear.rank + (int) Arrays.stream(placed).filter(place -> place != Status.INTERIOR).count();
    covariance = Matrices.sandwich(response, s);
    CommonOps_DDRM.scale(variance, covariance);
  }

  /** The figures of a step under this S. */
  public static Sandwich of(Problem problem, StepSearch step, DMatrixRMaj s) {
    double[] scales = new double[step.theta.length];
    Arrays.setAll(scales, j -> problem.scale(j, step.theta[j]));
    return new Sandwich(step.derivatives, step.root, s, step.placed, scales, problem.variance());
  }

  /** D, with zeros for the parameters that are at a limit or move nothing. */
  DMatrixRMaj freeColumns() {
    return freeColumns(derivatives);
  }

  /** The same for another step's D. */
  DMatrixRMaj freeColumns(DMatrixRMaj other) {
    return Matrices.of(
        other.numRows,
        other.numCols,
        (i, j) ->
            status[j] == Status.INTERIOR || status[j] == Status.COLLINEAR ? other.get(i, j) : 0);
  }

  private int[] interior() {
    return IntStream.range(0, status.length).filter(j -> status[j] == Status.INTERIOR).toArray();
  }

  /** A figure of parameter j, or NaN if the ordinary theory does not hold for it. */
  public double ifInterior(int j, double figure) {
    return status[j] == Status.INTERIOR ? figure : Double.NaN;
  }

  /** The parameters whose estimates are almost perfectly correlated. */
  public List<Integer> nearlyCollinear() {
    int[] free = interior();
    double[] se = Arrays.stream(free).mapToDouble(j -> Math.sqrt(covariance.get(j, j))).toArray();
    if (free.length < 2 || !Arrays.stream(se).allMatch(value -> value > 0)) {
      return List.of();
    }
    Matrices.Svd svd =
        new Matrices.Svd(
            Matrices.of(
                free.length,
                free.length,
                (i, j) -> covariance.get(free[i], free[j]) / se[i] / se[j]));
    return svd.involvedBeyond(svd.rank(NEARLY_COLLINEAR / svd.values[0]), 0.2).stream()
        .map(j -> free[j])
        .toList();
  }

  /**
   * The standard error of each gap after fitting; NaN where the estimates force the gap to zero.
   */
  public double[] gapErrors(DMatrixRMaj s) {
    DMatrixRMaj annihilator = CommonOps_DDRM.identity(s.numRows);
    CommonOps_DDRM.multAdd(-1, derivatives, response, annihilator);
    DMatrixRMaj gaps = Matrices.sandwich(annihilator, s);
    return IntStream.range(0, s.numRows)
        .mapToDouble(
            i ->
                gaps.get(i, i) > 1e-10 * s.get(i, i)
                    ? Math.sqrt(variance * gaps.get(i, i))
                    : Double.NaN)
        .toArray();
  }
}
