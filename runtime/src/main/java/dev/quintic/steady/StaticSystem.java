package dev.quintic.steady;

import dev.quintic.internal.Text;
import dev.quintic.internal.spi.Description.EquationInfo;
import dev.quintic.internal.spi.Description.TargetInfo;
import dev.quintic.internal.spi.Routine;
import dev.quintic.model.CompiledModel;
import dev.quintic.model.Parameters;
import dev.quintic.model.internal.FormulaValues;
import dev.quintic.steady.internal.Frame;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;

/**
 * The static equations and targets at given parameters. A point holds the declared variables, the
 * target parameters and the shocks. It keeps its last evaluation, so use it from one thread.
 */
final class StaticSystem {
  private static final double ROUNDING = 1e-13;

  private static final int MOST_LISTED = 8;

  final int size;

  /** The number of equations that must hold, and of unknowns that may move. */
  final int active;

  final int[] pattern;
  final double[] lower;
  final double[] upper;

  /** Residuals, then largest terms, then left sides. */
  final double[] report;

  final double[] jacobian;

  private final Parameters parameters;
  private final CompiledModel model;
  private final int declared;
  private final Routine residualRoutine;
  private final Routine jacobianRoutine;

  /** Without {@code recalibrate} the targets are dropped, and their parameters stay as they are. */
  StaticSystem(Parameters parameters, boolean recalibrate) {
    this.parameters = parameters;
    model = parameters.model();
    declared = model.variables().size();
    size = declared + model.description().targets().size();
    active = recalibrate ? size : declared;
    double[] constants = parameters.toArray();
    residualRoutine = model.code().staticResiduals(constants);
    jacobianRoutine = model.code().staticJacobian(constants);
    pattern = model.code().staticPattern();
    report = new double[3 * size];
    jacobian = new double[pattern.length / 2];
    lower = new double[size];
    upper = new double[size];
    for (int i = 0; i < size; i++) {
      lower[i] =
          i < declared ? model.description().variables().get(i).lower() : Double.NEGATIVE_INFINITY;
      upper[i] =
          i < declared ? model.description().variables().get(i).upper() : Double.POSITIVE_INFINITY;
    }
  }

  double[] point(double[] levels) {
    double[] x = new double[size + model.shocks().size()];
    System.arraycopy(levels, 0, x, 0, declared);
    double[] values = parameters.toArray();
    for (int i = declared; i < size; i++) {
      x[i] = values[target(i).parameter()];
    }
    return x;
  }

  Parameters parametersAt(double[] x) {
    double[] values = parameters.toArray();
    for (int i = declared; i < size; i++) {
      values[target(i).parameter()] = x[i];
    }
    return size == declared ? parameters : new Parameters(model, values);
  }

  private TargetInfo target(int row) {
    return model.description().targets().get(row - declared);
  }

  void evaluate(double[] x) {
    residualRoutine.evaluate(x, 0, report, 0);
  }

  void differentiate(double[] x) {
    jacobianRoutine.evaluate(x, 0, jacobian, 0);
  }

  /**
   * The unit of each unknown. A tiny value is a rounded zero only if its equations are defined at
   * zero. Otherwise a search that lets the whole economy shrink to nothing would seem to have
   * succeeded.
   */
  private double[] units(double[] x) {
    double[] units = new double[size];
    double[] rounded = x.clone();
    for (int v = 0; v < size; v++) {
      units[v] = Frame.size(x[v]);
      rounded[v] = x[v] != 0 && Math.abs(x[v]) < Frame.ZERO ? 0 : x[v];
    }
    if (!Arrays.equals(rounded, x)) {
      evaluate(rounded);
      double[] atZero = report.clone();
      evaluate(x);
      for (int k = 0; k < pattern.length; k += 2) {
        int v = pattern[k + 1];
        if (x[v] != 0
            && Double.isFinite(report[pattern[k]])
            && !Double.isFinite(atZero[pattern[k]])) {
          units[v] = Math.abs(x[v]);
        }
      }
    }
    return units;
  }

  /**
   * The equations that do not hold. The tolerance is absolute, but it shrinks with an equation
   * whose terms are all small, and allows for rounding in one whose terms are huge.
   */
  BitSet failures(double[] x) {
    double[] units = units(x);
    evaluate(x);
    differentiate(x);
    double[] scale = Arrays.copyOfRange(report, size, 2 * size);
    for (int k = 0; k < jacobian.length; k++) {
      double effect = Math.abs(jacobian[k]) * units[pattern[2 * k + 1]];
      if (Double.isFinite(effect)) {
        scale[pattern[2 * k]] = Math.max(scale[pattern[2 * k]], effect);
      }
    }
    double tolerance = model.settings().steadyTolerance();
    BitSet failures = new BitSet();
    for (int i = 0; i < active; i++) {
      double allowed =
          Math.max(tolerance * Math.min(1, scale[i]), Math.min(tolerance, ROUNDING) * scale[i]);
      failures.set(i, !(Double.isFinite(report[i]) && Math.abs(report[i]) <= allowed));
    }
    return failures;
  }

  /** A line for each failing equation, the worst first. */
  String describeFailures(double[] x) {
    BitSet failures = failures(x);
    FormulaValues values =
        FormulaValues.atRest(model.type(), model.description(), parametersAt(x).toArray(), x);
    StringBuilder lines = new StringBuilder();
    failures.stream()
        .boxed()
        .sorted(Comparator.comparingDouble((Integer i) -> Math.abs(report[i])).reversed())
        .limit(MOST_LISTED)
        .forEach(i -> lines.append("\n  ").append(describe(i, values)));
    if (failures.cardinality() > MOST_LISTED) {
      lines.append("\n  and ").append(failures.cardinality() - MOST_LISTED).append(" more");
    }
    return lines.toString();
  }

  private String describe(int row, FormulaValues values) {
    EquationInfo equation =
        row < declared ? model.description().equations().get(row) : target(row).condition();
    if (!Double.isFinite(report[row])) {
      return "'" + equation.name() + "': " + values.explainNonFinite(equation.formula());
    }
    double left = report[2 * size + row];
    return Text.format(
        "'%s': left side %s, right side %s, residual %s",
        equation.name(),
        Text.number(left),
        Text.number(left - report[row]),
        Text.number(report[row], 3));
  }

  SteadyPoint steadyPoint(double[] x) {
    return steadyPoint(x, List.of());
  }

  SteadyPoint steadyPoint(double[] x, List<String> guessed) {
    double[] units = units(x);
    evaluate(x);
    return new SteadyPoint(parametersAt(x), x.clone(), units, report, guessed);
  }
}
