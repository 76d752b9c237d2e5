package dev.quintic.projection.internal;

import dev.quintic.ConvergenceException;
import dev.quintic.RequestException;
import dev.quintic.Transform;
import dev.quintic.internal.Dense;
import dev.quintic.internal.Text;
import dev.quintic.internal.spi.Layout;
import dev.quintic.internal.spi.Routine;
import dev.quintic.model.internal.Quadrature;
import dev.quintic.perturbation.internal.Expansion;
import dev.quintic.perturbation.internal.StateRule;
import dev.quintic.policy.internal.Transition;
import dev.quintic.steady.SteadyPoint;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;

/**
 * Fits the polynomials by Gauss-Newton on the expected residuals at the grid's points.
 *
 * <p>A point's residuals depend on the coefficients only through the polynomials' values there and
 * at each next state. So the Jacobian takes central differences in those few values, times the
 * basis.
 */
final class Collocation {
  private static final int ITERATIONS = 100;
  private static final double DIFFERENCE = 1e-6;
  private static final double MOST_ENTRIES = 1.5e8;

  private final Expansion solution;
  private final Layout layout;
  private final Split split;
  private final Approximation approximation;
  private final Quadrature quadrature;
  private final PeriodSolver today;
  private final PeriodSolver tomorrow;
  private final Routine equations;
  private final double[] weights;
  private final double[] out;
  private final double[] next;
  private final double[] shocks;
  private final int count;
  private final int terms;
  private final DMatrixRMaj residuals;
  private final DMatrixRMaj jacobian;

  /** Per approximated variable, the size of a change that counts as 1. */
  private final double[] units;

  private double[][] coefficients;
  private int failedPoint;

  Collocation(Expansion solution, Split split, Approximation approximation, int nodes) {
    this.solution = solution;
    this.split = split;
    this.approximation = approximation;
    SteadyPoint steady = solution.steadyState();
    layout = steady.model().layout();
    count = split.approximated.length;
    terms = approximation.terms.size();
    double entries = (double) count * count * terms * approximation.grid.size();
    if (entries > Math.min(MOST_ENTRIES, Runtime.getRuntime().maxMemory() / 24.0)) {
      throw new RequestException(
          Text.format(
              "This projection fits %,d coefficients at %,d points, which needs %s GB. Lower its"
                  + " degree.",
              count * terms, approximation.grid.size(), Text.number(16 * entries / 1e9, 2)));
    }
    quadrature = steady.shocks().quadrature(nodes);
    today = new PeriodSolver(solution, split, approximation);
    tomorrow = new PeriodSolver(solution, split, approximation);
    equations = steady.model().code().pathResiduals(steady.frame().constants());
    weights = steady.frame().equationWeights();
    out = new double[layout.variables];
    next = new double[layout.states];
    shocks = new double[layout.shocks];
    residuals = new DMatrixRMaj(count * approximation.grid.size(), 1);
    jacobian = new DMatrixRMaj(residuals.numRows, count * terms);
    units = new double[count];
    for (int a = 0; a < count; a++) {
      Transform form = split.forms.get(a).transform();
      double level = Math.abs(steady.levels()[split.approximated[a]]);
      units[a] =
          form == Transform.CUSTOM
              ? steady.frame().unit(split.approximated[a])
              : form == Transform.LEVEL && level > 1e-8 ? level : 1;
    }
    coefficients = new double[count][terms];
  }

  /** Returns a row of coefficients per approximated variable. */
  double[][] fit() {
    if (count == 0) {
      return coefficients;
    }
    double misfit = Double.NaN;
    for (int order = solution.order(); order >= 1 && Double.isNaN(misfit); order--) {
      fitPerturbation(order);
      misfit = evaluate(false);
    }
    LinearSolverDense<DMatrixRMaj> solver =
        jacobian.numRows == jacobian.numCols
            ? LinearSolverFactory_DDRM.lu(jacobian.numRows)
            : LinearSolverFactory_DDRM.qr(jacobian.numRows, jacobian.numCols);
    DMatrixRMaj step = new DMatrixRMaj(jacobian.numCols, 1);
    for (int iteration = 0; iteration < ITERATIONS; iteration++) {
      if (Double.isNaN(misfit) || Double.isNaN(evaluate(true))) {
        throw new ConvergenceException(
            "The projection fails at the grid point "
                + solution.transition().describe(approximation.grid.get(failedPoint))
                + ": the equations have no solution there or in the period after. Narrow the"
                + " grid.");
      }
      if (!solver.setA(jacobian.copy())) {
        break;
      }
      solver.solve(residuals.copy(), step);
      // The part of the residuals that a step could remove vanishes at the least squares.
      double removable = NormOps_DDRM.normF(CommonOps_DDRM.mult(jacobian, step, null));
      double improved = descend(step, misfit);
      if (removable <= 1e-7 * misfit + 1e-13
          || (improved == misfit && removable <= 1e-4 * misfit + 1e-10)) {
        return coefficients;
      }
      if (improved == misfit) {
        break;
      }
      misfit = improved;
    }
    throw new ConvergenceException(
        Text.format(
            "The projection did not converge: its root mean square residual stays at %s. Narrow the"
                + " grid, or change the degree or the approximated variables.",
            Text.number(misfit / Math.sqrt(residuals.numRows), 3)));
  }

  /** Halves the step until the misfit falls, and returns the misfit. */
  private double descend(DMatrixRMaj step, double misfit) {
    double[][] start = coefficients;
    coefficients = new double[count][terms];
    for (double length = 1; length > 1e-4; length /= 2) {
      for (int a = 0; a < count; a++) {
        for (int j = 0; j < terms; j++) {
          coefficients[a][j] = start[a][j] - length * step.get(a * terms + j);
        }
      }
      double trial = evaluate(false);
      if (trial < misfit) {
        return trial;
      }
    }
    coefficients = start;
    return misfit;
  }

  private void fitPerturbation(int order) {
    SteadyPoint steady = solution.steadyState();
    StateRule rule = solution.rule(order, split.approximated);
    Routine toLevels = steady.model().code().levels(steady.frame().constants());
    double[] values = steady.transformed();
    int points = approximation.grid.size();
    DMatrixRMaj basis = new DMatrixRMaj(points, terms);
    DMatrixRMaj targets = new DMatrixRMaj(points, count);
    for (int p = 0; p < points; p++) {
      today.enter(approximation.grid.get(p), coefficients);
      System.arraycopy(today.basis, 0, basis.data, p * terms, terms);
      rule.evaluate(approximation.grid.get(p), values, 0);
      toLevels.evaluate(values, 0, out, 0);
      for (int a = 0; a < count; a++) {
        int v = split.approximated[a];
        targets.set(p, a, PeriodSolver.polynomialValue(split.forms.get(a), out[v], values[v]));
      }
    }
    DMatrixRMaj fitted = new DMatrixRMaj(terms, count);
    if (CommonOps_DDRM.solve(basis, targets, fitted)) {
      coefficients = Dense.transpose(fitted.get2DData(), count);
    }
  }

  /** Returns the norm of the residuals, or NaN if a point has none. */
  private double evaluate(boolean withJacobian) {
    residuals.zero();
    if (withJacobian) {
      jacobian.zero();
    }
    double[] difference = new double[count];
    for (int p = 0; p < approximation.grid.size(); p++) {
      failedPoint = p;
      today.enter(approximation.grid.get(p), coefficients);
      boolean valid = expect(1, residuals.data, p * count);
      for (int q = 0; q < quadrature.size() && withJacobian; q++) {
        advance(q);
        for (int a = 0; a < count; a++) {
          valid &= differentiate(tomorrow, q, a, p, difference);
        }
      }
      for (int a = 0; a < count && withJacobian; a++) {
        valid &= differentiate(today, -1, a, p, difference);
      }
      if (!valid) {
        return Double.NaN;
      }
    }
    return NormOps_DDRM.normF(residuals);
  }

  /** Adds the effect through one polynomial's value, today or at node q, to a point's rows. */
  private boolean differentiate(PeriodSolver period, int q, int a, int point, double[] difference) {
    Arrays.fill(difference, 0);
    double centre = period.values[a];
    double step = DIFFERENCE * units[a];
    boolean valid = true;
    for (int side = -1; side <= 1; side += 2) {
      period.values[a] = centre + side * step;
      valid &=
          q < 0
              ? expect(side / (2 * step), difference, 0)
              : addNode(q, side / (2 * step), difference, 0);
    }
    period.values[a] = centre;
    for (int e = 0; e < count; e++) {
      int at = jacobian.getIndex(point * count + e, a * terms);
      for (int j = 0; j < terms; j++) {
        jacobian.data[at + j] += difference[e] * period.basis[j];
      }
    }
    return valid;
  }

  private boolean expect(double factor, double[] sums, int at) {
    boolean valid = today.solve();
    for (int q = 0; q < quadrature.size() && valid; q++) {
      advance(q);
      valid = addNode(q, factor, sums, at);
    }
    return valid;
  }

  private void advance(int q) {
    Transition transition = solution.transition();
    quadrature.shocks(q, shocks);
    transition.remember(today.rows, today.now, next);
    transition.addDrift(next, 0);
    transition.hit(next, shocks);
    tomorrow.enter(next, coefficients);
  }

  private boolean addNode(int q, double factor, double[] sums, int at) {
    boolean valid = tomorrow.solve();
    int ahead = today.now + layout.width;
    System.arraycopy(tomorrow.rows, tomorrow.now, today.rows, ahead, layout.variables);
    System.arraycopy(shocks, 0, today.rows, ahead + layout.variables, shocks.length);
    equations.evaluate(today.rows, today.now, out, 0);
    for (int e = 0; e < count; e++) {
      sums[at + e] +=
          factor * quadrature.weight(q) * weights[split.fitted[e]] * out[split.fitted[e]];
      valid &= Double.isFinite(sums[at + e]);
    }
    return valid;
  }
}
