package dev.quintic.steady;

import dev.quintic.internal.Elimination;
import dev.quintic.internal.spi.Layout;
import dev.quintic.steady.internal.Frame;
import java.util.Arrays;
import java.util.BitSet;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;

/**
 * Solves some static equations for some unknowns, inside their bounds: Newton steps, shortened
 * until the residuals fall, and Levenberg-Marquardt steps where that fails.
 */
final class BlockNewton {
  private static final int ITERATIONS = 150;
  private static final double SOLVED = 4e-16;

  /**
   * Below this, a step that does not help has met rounding, and a shorter one would not help
   * either.
   */
  private static final double NEARLY_SOLVED = 1e-13;

  private final StaticSystem system;
  private final int[] equations;
  private final int[] unknowns;
  private final int[] rowOf;
  private final int[] columnOf;
  private final DMatrixRMaj jacobian;
  private final DMatrixRMaj residuals;
  private final DMatrixRMaj step;
  private final double[] weights;
  private final double[] units;

  BlockNewton(StaticSystem system, int[] equations, int[] unknowns) {
    this.system = system;
    this.equations = equations;
    this.unknowns = unknowns;
    rowOf = Layout.positions(equations, system.size);
    columnOf = Layout.positions(unknowns, system.size);
    jacobian = new DMatrixRMaj(equations.length, unknowns.length);
    residuals = new DMatrixRMaj(equations.length, 1);
    step = new DMatrixRMaj(unknowns.length, 1);
    weights = new double[equations.length];
    units = new double[unknowns.length];
  }

  /** Moves x as near to a solution as it can, and says whether the equations then hold. */
  boolean solve(double[] x) {
    system.evaluate(x);
    for (int iteration = 0; iteration < ITERATIONS; iteration++) {
      double misfit = linearize(x);
      if (!(misfit > SOLVED)
          || !(newtonStep(x, misfit) || (misfit > NEARLY_SOLVED && dampedStep(x, misfit)))
          || misfit() <= SOLVED) {
        break;
      }
    }
    BitSet failures = system.failures(x);
    for (int equation : equations) {
      if (failures.get(equation)) {
        return false;
      }
    }
    return true;
  }

  /** The columns of the scaled Jacobian at x, one for each unknown. */
  double[][] slopes(double[] x) {
    system.evaluate(x);
    linearize(x);
    double[][] columns = new double[unknowns.length][equations.length];
    for (int j = 0; j < columns.length; j++) {
      for (int i = 0; i < equations.length; i++) {
        columns[j][i] = jacobian.get(i, j);
      }
    }
    return columns;
  }

  /**
   * At the point evaluated last: scales columns by the unknowns' sizes, and rows to a largest entry
   * of 1.
   */
  private double linearize(double[] x) {
    if (system.tiny == StaticSystem.Tiny.ZEROS) {
      system.differentiate(x);
      Arrays.setAll(units, j -> Math.max(Frame.size(x[unknowns[j]]), 1e-3));
    } else {
      double[] all = system.units(x);
      Arrays.setAll(units, j -> all[unknowns[j]]);
    }
    jacobian.zero();
    for (int k = 0; k < system.jacobian.length; k++) {
      int row = rowOf[system.pattern[2 * k]];
      int column = columnOf[system.pattern[2 * k + 1]];
      if (row >= 0 && column >= 0 && Double.isFinite(system.jacobian[k])) {
        jacobian.set(row, column, system.jacobian[k] * units[column]);
      }
    }
    for (int i = 0; i < equations.length; i++) {
      double largest = 0;
      for (int j = 0; j < unknowns.length; j++) {
        largest = Math.max(largest, Math.abs(jacobian.get(i, j)));
      }
      // A slope that is only rounding, as at a unit root, must not be blown up.
      largest = Math.max(largest, 1e-6 * system.report[system.size + equations[i]]);
      weights[i] = largest > 0 ? 1 / largest : 1;
      residuals.set(i, -weights[i] * system.report[equations[i]]);
    }
    CommonOps_DDRM.multRows(weights, jacobian);
    return misfit();
  }

  private double misfit() {
    double sum = 0;
    for (int i = 0; i < equations.length; i++) {
      sum += Math.pow(weights[i] * system.report[equations[i]], 2);
    }
    return Math.sqrt(sum);
  }

  private boolean newtonStep(double[] x, double misfit) {
    if (equations.length != unknowns.length) {
      return false;
    }
    int n = unknowns.length;
    double[][] work = new double[n][];
    for (int i = 0; i < n; i++) {
      work[i] = Arrays.copyOfRange(jacobian.data, i * n, (i + 1) * n + 1);
      work[i][n] = residuals.get(i);
    }
    if (!Elimination.solve(work)) {
      return false;
    }
    Arrays.setAll(step.data, j -> work[j][n]);
    // A step far longer than the residuals comes from a singular Jacobian.
    if (!(NormOps_DDRM.normF(step) < 1e9 * misfit)) {
      return false;
    }
    for (int halvings = 0; halvings < (misfit > NEARLY_SOLVED ? 10 : 1); halvings++) {
      if (tryStep(x, Math.scalb(1.0, -halvings), misfit)) {
        return true;
      }
    }
    return false;
  }

  private boolean dampedStep(double[] x, double misfit) {
    int n = unknowns.length;
    DMatrixRMaj gradient = CommonOps_DDRM.multTransA(jacobian, residuals, null);
    DMatrixRMaj curvature = CommonOps_DDRM.multTransA(jacobian, jacobian, null);
    for (double damping = 1e-12; damping < 1e7; damping *= 30) {
      DMatrixRMaj damped = curvature.copy();
      for (int j = 0; j < n; j++) {
        damped.add(j, j, damping);
      }
      if (CommonOps_DDRM.solve(damped, gradient, step) && tryStep(x, 1, misfit)) {
        return true;
      }
    }
    return false;
  }

  private boolean tryStep(double[] x, double length, double misfit) {
    double[] trial = x.clone();
    for (int j = 0; j < unknowns.length; j++) {
      int v = unknowns[j];
      double moved = x[v] + length * step.get(j) * units[j];
      // Go at most nine tenths of the way to a bound.
      moved = Math.max(moved, x[v] + 0.9 * (system.lower[v] - x[v]));
      trial[v] = Math.min(moved, x[v] + 0.9 * (system.upper[v] - x[v]));
    }
    system.evaluate(trial);
    if (!(misfit() < misfit * (1 - 1e-4 * length))) {
      return false;
    }
    System.arraycopy(trial, 0, x, 0, x.length);
    return true;
  }
}
