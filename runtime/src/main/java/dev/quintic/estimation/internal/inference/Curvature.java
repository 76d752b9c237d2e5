package dev.quintic.estimation.internal.inference;

import dev.quintic.estimation.Step;
import dev.quintic.estimation.internal.moments.Matrices;
import dev.quintic.estimation.internal.moments.Problem;
import dev.quintic.estimation.internal.moments.StepSearch;
import dev.quintic.estimation.internal.moments.WeightRoot;
import dev.quintic.optimization.Unknown;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The second derivatives of the gaps g. Where the model misses the data, the objective's Hessian is
 * D'WD + Σ (Wg)_i ∇²g_i, and its second term does not vanish in long samples (Hall and Inoue 2003).
 */
final class Curvature {
  /** For a model that fits. */
  static final Curvature NONE = new Curvature(new double[0][][]);

  /** By two parameters and a moment; empty where it was not taken. */
  private final double[][][] second;

  private Curvature(double[][][] second) {
    this.second = second;
  }

  /** Takes them at a step's interior estimates, in k(k + 1)/2 evaluations for k of those. */
  static Curvature at(Problem problem, StepSearch step, Sandwich sandwich) {
    int k = step.theta.length;
    double[] h = new double[k];
    for (int j = 0; j < k; j++) {
      Unknown parameter = problem.parameters().get(j);
      double size =
          Math.min(
              1e-3 * problem.scale(j, step.theta[j]),
              0.1 * Math.sqrt(sandwich.covariance.get(j, j)));
      boolean up = parameter.upper() - step.theta[j] > step.theta[j] - parameter.lower();
      h[j] = sandwich.status[j] != Step.Status.INTERIOR ? 0 : up ? size : -size;
    }
    UnaryOperator<double[]> near = problem.model().valuesNear(step.theta);
    // What D misses of the change in g, after a move in parameter a, and in b if that is another.
    double[][][] missed = new double[k][k][0];
    problem
        .workers()
        .run(
            k * k,
            pair -> {
              int a = pair / k;
              int b = pair % k;
              if (b <= a && h[a] != 0 && h[b] != 0) {
                double[] move = new double[k];
                move[a] = h[a];
                move[b] = h[b];
                double[] linear = Matrices.times(step.derivatives, move);
                Arrays.setAll(move, j -> step.theta[j] + move[j]);
                double[] there = near.apply(move);
                Arrays.setAll(linear, i -> step.fitted[i] - there[i] - linear[i]);
                missed[a][b] = linear;
              }
            });
    double[][][] second = new double[k][k][0];
    for (int a = 0; a < k; a++) {
      for (int b = 0; b <= a; b++) {
        double[] values = missed[a][b].clone();
        for (int i = 0; i < values.length; i++) {
          double cross = a == b ? 2 * values[i] : values[i] - missed[a][a][i] - missed[b][b][i];
          values[i] = Double.isFinite(cross) ? cross / (h[a] * h[b]) : 0;
        }
        second[a][b] = values;
        second[b][a] = values;
      }
    }
    return new Curvature(second);
  }

  /**
   * The response of the estimates to the gaps, (D'WD + Σ (Wg)_i ∇²g_i)⁻¹D'W. It is M itself if that
   * Hessian is not that of a minimum.
   *
   * @param columns D; only those of its columns that are still the step's own are bent
   */
  DMatrixRMaj response(DMatrixRMaj columns, WeightRoot root, StepSearch step, double[] data) {
    Linearisation linear = new Linearisation(columns, root);
    int k = second.length;
    if (k == 0) {
      return linear.response;
    }
    double[] pull =
        Matrices.times(
            CommonOps_DDRM.transpose(root.matrix, null), root.residuals(data, step.fitted));
    boolean[] own = new boolean[k];
    for (int j = 0; j < k; j++) {
      int column = j;
      own[j] =
          IntStream.range(0, data.length)
              .allMatch(i -> columns.get(i, column) == step.derivatives.get(i, column));
    }
    DMatrixRMaj bend =
        Matrices.of(
            k,
            k,
            (a, b) ->
                IntStream.range(0, own[a] && own[b] ? second[a][b].length : 0)
                    .mapToDouble(i -> pull[i] * second[a][b][i])
                    .sum());
    DMatrixRMaj factor = CommonOps_DDRM.identity(k);
    CommonOps_DDRM.multAdd(linear.inverse, bend, factor);
    DMatrixRMaj bent = new DMatrixRMaj(k, data.length);
    return CommonOps_DDRM.det(factor) > 0 && CommonOps_DDRM.solve(factor, linear.response, bent)
        ? bent
        : linear.response;
  }
}
