package dev.quintic.projection.internal;

import dev.quintic.Transform;
import dev.quintic.internal.Elimination;
import dev.quintic.internal.spi.Layout;
import dev.quintic.internal.spi.Routine;
import dev.quintic.model.CompiledModel;
import dev.quintic.perturbation.internal.Expansion;
import dev.quintic.perturbation.internal.StateRule;
import dev.quintic.policy.internal.Transition;
import dev.quintic.projection.ProjectionSettings.Approximated;
import dev.quintic.steady.SteadyPoint;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * All of a period's variables, from its state and the polynomials' values. The followers come from
 * Newton's method. It allocates nothing; use it from one thread.
 */
final class PeriodSolver {
  private static final int ITERATIONS = 60;
  private static final double SOLVED = 1e-14;
  private static final double GOOD_ENOUGH = 1e-10;

  /** The rows around the period, which starts at {@link #now}. */
  final double[] rows;

  final int now;

  /** The values of the basis at the last state. */
  final double[] basis;

  /** The polynomials' values. */
  final double[] values;

  private final Layout layout;
  private final Split split;
  private final Approximation approximation;
  private final Transition transition;
  private final StateRule guess;
  private final Routine jacobian;
  private final Routine transform;
  private final double[] rest;
  private final double[] weights;
  private final double[] levels;
  private final double[] out;
  private final double[][] powers;
  private final double[][] work;
  private final double[] previous;

  /** Per entry of the followers' Jacobian: row, column and place in {@link #out}. */
  private final int[][] entries;

  PeriodSolver(Expansion solution, Split split, Approximation approximation) {
    this.split = split;
    this.approximation = approximation;
    SteadyPoint steady = solution.steadyState();
    CompiledModel model = steady.model();
    layout = model.layout();
    transition = solution.transition();
    guess = solution.rule(1, split.followers);
    jacobian = model.code().pathJacobian(steady.frame().constants());
    transform = model.code().transformed(steady.frame().constants());
    rows = steady.frame().rows(2 * model.description().reach() + 1);
    now = model.description().reach() * layout.width;
    rest = steady.transformed();
    weights = steady.frame().equationWeights();
    levels = steady.levels();
    out = new double[layout.variables + layout.pattern.length / 2];
    basis = new double[approximation.terms.size()];
    values = new double[split.approximated.length];
    powers = approximation.workspace();
    int n = split.followers.length;
    work = new double[n][n + 1];
    previous = new double[n];
    int[] rowOf = Layout.positions(split.defining, layout.variables);
    int[] columnOf =
        Layout.positions(
            Arrays.stream(split.followers).map(v -> layout.column(v, 0)).toArray(),
            layout.columns());
    entries =
        IntStream.range(0, layout.pattern.length / 2)
            .mapToObj(
                k ->
                    new int[] {
                      rowOf[layout.pattern[2 * k]],
                      columnOf[layout.pattern[2 * k + 1]],
                      layout.variables + k
                    })
            .filter(entry -> entry[0] >= 0 && entry[1] >= 0)
            .toArray(int[][]::new);
  }

  /** The polynomial's value at which a variable has this level and transformed value. */
  static double polynomialValue(Approximated form, double level, double transformed) {
    return switch (form.transform()) {
      case LEVEL -> level;
      case LOG -> Math.log(level);
      case LOGISTIC -> Math.log((level - form.lower()) / (form.upper() - level));
      case CUSTOM -> transformed;
    };
  }

  /** Evaluates the basis and the polynomials at a state, and guesses the followers. */
  void enter(double[] state, double[][] coefficients) {
    approximation.evaluate(state, powers, basis);
    for (int a = 0; a < values.length; a++) {
      double sum = 0;
      for (int j = 0; j < basis.length; j++) {
        sum += coefficients[a][j] * basis[j];
      }
      values[a] = sum;
    }
    for (int s = 0; s < layout.lagged.length; s++) {
      rows[now - layout.width + layout.lagged[s]] = rest[layout.lagged[s]] + state[s];
    }
    for (int u = 0; u < layout.direct.length; u++) {
      rows[now + layout.variables + layout.direct[u]] =
          state[state.length - layout.direct.length + u];
    }
    transition.writeProcesses(state, rows, now);
    guess.evaluate(state, rows, now);
  }

  /** Completes the period's row from {@link #values}, and says whether that worked. */
  boolean solve() {
    boolean finite = true;
    for (int a = 0; a < values.length; a++) {
      double value = transformed(a);
      rows[now + split.approximated[a]] = value;
      finite &= Double.isFinite(value);
    }
    int n = split.followers.length;
    double misfit = linearize();
    for (int iteration = 0;
        iteration < ITERATIONS && misfit > SOLVED && Elimination.solve(work);
        iteration++) {
      for (int j = 0; j < n; j++) {
        previous[j] = rows[now + split.followers[j]];
        rows[now + split.followers[j]] -= work[j][n];
      }
      double next = linearize();
      for (int halvings = 0;
          halvings < 20 && !(next < misfit) && misfit > GOOD_ENOUGH;
          halvings++) {
        for (int j = 0; j < n; j++) {
          rows[now + split.followers[j]] = (rows[now + split.followers[j]] + previous[j]) / 2;
        }
        next = linearize();
      }
      if (!(next < misfit)) {
        return finite && next <= GOOD_ENOUGH;
      }
      misfit = next;
    }
    return finite && misfit <= GOOD_ENOUGH;
  }

  private double transformed(int a) {
    Approximated form = split.forms.get(a);
    if (form.transform() == Transform.CUSTOM) {
      return values[a];
    }
    int v = split.approximated[a];
    levels[v] =
        form.transform() == Transform.LEVEL
            ? values[a]
            : form.transform() == Transform.LOG
                ? Math.exp(values[a])
                : form.lower() + (form.upper() - form.lower()) / (1 + Math.exp(-values[a]));
    transform.evaluate(levels, 0, out, 0);
    return out[v];
  }

  /** Sets up the Newton system, and returns the norm of the unit-free residuals. */
  private double linearize() {
    int n = split.followers.length;
    if (n == 0) {
      return 0;
    }
    jacobian.evaluate(rows, now, out, 0);
    double sum = 0;
    for (int i = 0; i < n; i++) {
      Arrays.fill(work[i], 0);
      work[i][n] = weights[split.defining[i]] * out[split.defining[i]];
      sum += work[i][n] * work[i][n];
    }
    for (int[] entry : entries) {
      work[entry[0]][entry[1]] = weights[split.defining[entry[0]]] * out[entry[2]];
    }
    return Math.sqrt(sum);
  }
}
