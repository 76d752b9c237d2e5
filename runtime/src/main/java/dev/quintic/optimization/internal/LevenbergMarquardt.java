package dev.quintic.optimization.internal;

import dev.quintic.optimization.LeastSquares;
import dev.quintic.optimization.Objective;
import dev.quintic.optimization.Workers;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;
import org.jspecify.annotations.Nullable;

/**
 * Steps by (H + λΛ) s = -g, with H = 2J'J for a sum of squares and a finite-difference Hessian
 * otherwise. Λ is diagonal in units of the widths, so a coordinate that matters little moves last
 * and is not flung to a bound; λ follows Nielsen's rule. A coordinate that would cross a bound is
 * held, and the others are solved for again.
 */
final class LevenbergMarquardt {
  /** The first approach to a bound stops short: on it, derivatives often vanish. */
  private static final double SHORT_OF_BOUND = 0.9;

  /** Keeps a coordinate whose column is only rounding noise from taking huge steps. */
  private static final double LEAST_DAMPING = 1e-16;

  private static final double HESSIAN_STEP = 1e-4;

  private final Run run;
  private final Box box;
  private final int n;
  private final double[][] hessian;
  private final double[] scale;
  private final boolean[] approached;
  private double[] gradient;
  private double[] residuals = {};
  private double[][] columns = {};

  LevenbergMarquardt(Run run) {
    this.run = run;
    box = run.box;
    n = box.size;
    hessian = new double[n][n];
    scale = new double[n];
    approached = new boolean[n];
    gradient = new double[n];
  }

  boolean minimize() {
    evaluate(run.best());
    double damping = 1e-3;
    while (run.hasBudget()) {
      double[] x = run.best();
      double value = run.bestValue();
      expand(x, value);
      if (isConverged(x, propose(x, gradient, 0, new boolean[n], 1))) {
        return true;
      }
      while (damping > LEAST_DAMPING
          && isConverged(x, propose(x, gradient, damping, new boolean[n], 1))) {
        damping /= 10;
      }
      for (double growth = 4; ; growth *= 2) {
        boolean[] held = new boolean[n];
        double[] trial = propose(x, gradient, damping, held, SHORT_OF_BOUND);
        double predicted = trial == null ? 0 : predictedFall(x, trial);
        if (trial != null && predicted > 0) {
          double[] there = evaluate(trial);
          if (value - run.bestValue() < predicted / 2
              && there.length > 0
              && Vectors.isFinite(there)) {
            bend(x, trial, there, damping);
          }
          if (run.bestValue() < value) {
            double gain = (value - run.bestValue()) / predicted;
            damping =
                Math.max(LEAST_DAMPING, damping * Math.max(0.1, 1 - Math.pow(2 * gain - 1, 3)));
            System.arraycopy(held, 0, approached, 0, n);
            break;
          }
        }
        if (damping > 1e16 || isConverged(x, trial)) {
          return true;
        }
        if (!run.hasBudget()) {
          return false;
        }
        damping *= growth;
      }
    }
    return false;
  }

  /**
   * What the linear model missed at a poor trial is the residuals' curvature along the step.
   * Solving again with it added follows a curved valley, at the cost of one evaluation.
   */
  private void bend(double[] x, double[] trial, double[] there, double damping) {
    double[] straight = Vectors.minus(trial, x);
    double[] slope = Vectors.times(hessian, straight);
    Arrays.setAll(slope, i -> 2 * Vectors.dot(columns[i], there) - slope[i]);
    double[] bent = propose(x, slope, damping, new boolean[n], SHORT_OF_BOUND);
    if (bent != null && box.distance(trial, bent) < box.distance(trial, x) / 2) {
      evaluate(bent);
    }
  }

  private boolean isConverged(double[] x, double @Nullable [] trial) {
    if (trial == null) {
      return false;
    }
    // With large residuals the steps shrink slowly, so the next one understates what is left.
    double fall = predictedFall(x, trial);
    double tolerance = run.settings.tolerance();
    return (fall >= 0 && run.negligible(100 * fall)) || box.distance(x, trial) <= 1e-2 * tolerance;
  }

  /** Returns the residuals, if there are any, and keeps those of the best point. */
  private double[] evaluate(double[] x) {
    if (!(run.objective instanceof LeastSquares squares)) {
      run.value(x);
      return residuals;
    }
    double[] found = squares.residuals(x);
    run.offer(x, run.count(Vectors.squaredLength(found)));
    if (Arrays.equals(x, run.best())) {
      residuals = found;
    }
    return found;
  }

  private void expand(double[] x, double value) {
    if (run.objective instanceof LeastSquares squares) {
      gaussNewton(squares.near(x), x);
    } else {
      newton(run.objective.near(x), x, value);
    }
    double largest = 0;
    for (int i = 0; i < n; i++) {
      largest = Math.max(largest, Math.abs(hessian[i][i]) * box.width[i] * box.width[i]);
    }
    for (int i = 0; i < n; i++) {
      scale[i] = (largest > 0 ? largest : 1) / (box.width[i] * box.width[i]);
    }
  }

  private void gaussNewton(LeastSquares near, double[] x) {
    UnaryOperator<double[]> counted =
        p -> {
          double[] r = near.residuals(p);
          run.count(Vectors.squaredLength(r));
          return r;
        };
    columns = Differences.columns(counted, box, x, residuals, false, run.workers);
    for (int i = 0; i < n; i++) {
      if (!Vectors.isFinite(columns[i])) {
        Arrays.fill(columns[i], 0);
      }
      gradient[i] = 2 * Vectors.dot(columns[i], residuals);
      for (int j = 0; j <= i; j++) {
        hessian[i][j] = 2 * Vectors.dot(columns[i], columns[j]);
        hessian[j][i] = hessian[i][j];
      }
    }
  }

  private void newton(Objective near, double[] x, double value) {
    gradient = run.gradient(near, x, value, run.workers);
    double[][] rows = new double[n][n];
    run.workers.run(
        n,
        i -> {
          double step = HESSIAN_STEP * box.scale(i, x[i]);
          double[] moved =
              Vectors.with(x, i, x[i] + step > box.upper[i] ? x[i] - step : x[i] + step);
          double there = run.count(near.value(moved));
          if (Double.isFinite(there)) {
            double[] slope = run.gradient(near, moved, there, Workers.sequential());
            Arrays.setAll(rows[i], j -> (slope[j] - gradient[j]) / (moved[i] - x[i]));
          }
        });
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        hessian[i][j] = (rows[i][j] + rows[j][i]) / 2;
      }
    }
  }

  private double predictedFall(double[] x, double[] trial) {
    double[] step = Vectors.minus(trial, x);
    return -Vectors.dot(gradient, step) - Vectors.dot(step, Vectors.times(hessian, step)) / 2;
  }

  /** The damped step within bounds, or null if the damped Hessian is not positive definite. */
  private double @Nullable [] propose(
      double[] x, double[] slope, double damping, boolean[] held, double reach) {
    double[] trial = x.clone();
    for (int i = 0; i < n; i++) {
      held[i] = box.blocks(i, x[i], gradient[i]);
    }
    while (true) {
      double[] step = solve(slope, damping, held, Vectors.minus(trial, x));
      if (step == null) {
        return null;
      }
      int first = -1;
      double soonest = 1;
      for (int i = 0; i < n; i++) {
        if (!held[i]) {
          trial[i] = box.clip(i, x[i] + step[i]);
          double share = trial[i] == x[i] + step[i] ? 1 : (trial[i] - x[i]) / step[i];
          if (share < soonest) {
            soonest = share;
            first = i;
          }
        }
      }
      if (first < 0) {
        return trial;
      }
      held[first] = true;
      if (!approached[first] && reach < 1) {
        trial[first] = x[first] + reach * (trial[first] - x[first]);
      }
    }
  }

  /** Solves for the free coordinates, given the steps of the held ones, in units of √scale. */
  private double @Nullable [] solve(
      double[] slopes, double damping, boolean[] held, double[] given) {
    DMatrixRMaj matrix = CommonOps_DDRM.identity(n);
    double ridge = Math.max(damping, LEAST_DAMPING);
    DMatrixRMaj right = new DMatrixRMaj(n, 1);
    for (int i = 0; i < n; i++) {
      if (!held[i]) {
        double slope = slopes[i];
        for (int j = 0; j < n; j++) {
          if (held[j]) {
            slope += hessian[i][j] * given[j];
          } else {
            matrix.set(
                i,
                j,
                hessian[i][j] / Math.sqrt(scale[i]) / Math.sqrt(scale[j])
                    + (i == j ? ridge + 1e-13 * Math.abs(hessian[i][i]) / scale[i] : 0));
          }
        }
        right.set(i, -slope / Math.sqrt(scale[i]));
      }
    }
    LinearSolverDense<DMatrixRMaj> cholesky = LinearSolverFactory_DDRM.chol(n);
    if (!cholesky.setA(matrix)) {
      return null;
    }
    DMatrixRMaj solution = new DMatrixRMaj(n, 1);
    cholesky.solve(right, solution);
    double[] step = new double[n];
    Arrays.setAll(step, i -> solution.get(i) / Math.sqrt(scale[i]));
    return Vectors.isFinite(step) ? step : null;
  }
}
