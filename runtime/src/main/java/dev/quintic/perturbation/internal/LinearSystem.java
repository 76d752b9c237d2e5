package dev.quintic.perturbation.internal;

import dev.quintic.internal.Dense;
import dev.quintic.internal.spi.Layout;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The linearised model, lead w_f(t+1) + current w(t) + state x(t) = 0, in the unknowns w and the
 * states x. The processes follow z(t) = persistence z(t-1) + impact u(t).
 */
final class LinearSystem {
  /** An inverse of a balanced matrix with larger entries than this counts as singular. */
  static final double SINGULAR = 1e12;

  /** A balanced rule with larger entries than this fails the rank condition. */
  static final double RANK_LIMIT = 1e9;

  /** The largest residual of a solution, relative to the terms that it is the sum of. */
  static final double SOLVED = 1e-10;

  final Linearization source;
  final Layout layout;

  /** The largest modulus of a stable root. */
  final double threshold;

  /** Positions among the unknowns. */
  final int[] lagged;

  final int[] forward;
  final double[][] lead;
  final double[][] current;
  final double[][] state;
  final double[][] persistence;
  final double[][] impact;

  /** Powers of two that balance the equations, the unknowns and the states. */
  final double[] weight;

  final double[] unit;
  final double[] stateUnit;

  LinearSystem(Linearization source) {
    this.source = source;
    layout = source.layout;
    threshold = source.threshold;
    double[][] jacobian = Dense.zeros(layout.variables, layout.columns());
    for (int k = 0; k < layout.pattern.length / 2; k++) {
      jacobian[layout.pattern[2 * k]][layout.pattern[2 * k + 1]] = source.slopes[k];
    }
    int[] unknownAt = Layout.positions(layout.unknowns, layout.variables);
    lagged = Arrays.stream(layout.lagged).map(v -> unknownAt[v]).toArray();
    forward = Arrays.stream(layout.forward).map(v -> unknownAt[v]).toArray();
    int[] shockSlots =
        IntStream.range(layout.variables, layout.variables + layout.shocks).toArray();
    int nz = layout.processes.length;

    double[][] laws = Dense.rows(jacobian, layout.laws);
    double[][] solved =
        Dense.multiply(minusInverse(block(laws, layout.processes, 0)), laws, layout.columns());
    persistence = block(solved, layout.processes, -1);
    impact = block(solved, shockSlots, 0);

    double[][] rows = Dense.rows(jacobian, layout.equations);
    lead = block(rows, layout.forward, 1);
    current = block(rows, layout.unknowns, 0);
    int[] stateSlots = new int[layout.states];
    for (int s = 0; s < stateSlots.length; s++) {
      int z = s - lagged.length;
      stateSlots[s] =
          z < 0
              ? layout.lagged[s]
              : z < nz ? layout.processes[z] : shockSlots[layout.direct[z - nz]];
    }
    state = block(rows, stateSlots, 0);
    double[][] past = block(rows, layout.lagged, -1);
    double[][] expected = Dense.multiply(block(rows, layout.processes, 1), persistence, nz);
    for (int i = 0; i < rows.length; i++) {
      System.arraycopy(past[i], 0, state[i], 0, lagged.length);
      for (int z = 0; z < nz; z++) {
        state[i][lagged.length + z] += expected[i][z];
      }
    }

    weight = Dense.entries(source.weights, layout.equations);
    unit = Dense.entries(source.units, layout.unknowns);
    stateUnit = Dense.entries(source.units, stateSlots);
  }

  private double[][] block(double[][] rows, int[] slots, int shift) {
    int first = layout.column(0, shift);
    double[][] block = Dense.zeros(rows.length, slots.length);
    for (int i = 0; i < rows.length; i++) {
      for (int j = 0; j < slots.length; j++) {
        block[i][j] = rows[i][first + slots[j]];
      }
    }
    return block;
  }

  private double[][] minusInverse(double[][] laws) {
    double[][] inverse = Dense.inverse(laws);
    if (!Double.isFinite(Dense.largest(inverse))) {
      throw Diagnosis.singular(source, laws, layout.laws, layout.processes);
    }
    return Dense.negated(inverse);
  }

  /**
   * Measures each unknown by how far it moves when every equation is off by its own size: u becomes
   * |inverse| |slopes| u, which tends to the best scaling (Bauer 1963). Returns false, and changes
   * nothing, if that could only blow up rounding.
   */
  boolean rescale(double[][] inverse) {
    int n = current.length;
    double[] terms = new double[n];
    for (int i = 0; i < n; i++) {
      terms[i] = weight[i] * largestEffect(i);
    }
    double[] factors = new double[n];
    for (int j = 0; j < n; j++) {
      for (int i = 0; i < n; i++) {
        factors[j] = Math.max(factors[j], Math.abs(inverse[j][i]) * terms[i]);
      }
    }
    if (!(Dense.largest(factors) < 1e200) || !source.isRegularWithoutRounding()) {
      return false;
    }
    Arrays.setAll(unit, j -> unit[j] * Linearization.powerOfTwo(factors[j]));
    Arrays.setAll(weight, i -> 1 / Linearization.powerOfTwo(largestEffect(i)));
    for (int s = 0; s < stateUnit.length; s++) {
      double largest = 0;
      for (int i = 0; i < n; i++) {
        largest = Math.max(largest, Math.abs(state[i][s]) * weight[i]);
      }
      stateUnit[s] = s < lagged.length ? unit[lagged[s]] : 1 / Linearization.powerOfTwo(largest);
    }
    return true;
  }

  /** The largest effect on an equation of one unit of an unknown, at any date. */
  private double largestEffect(int equation) {
    double largest = 0;
    for (int j = 0; j < unit.length; j++) {
      largest = Math.max(largest, Math.abs(current[equation][j]) * unit[j]);
    }
    for (int f = 0; f < forward.length; f++) {
      largest = Math.max(largest, Math.abs(lead[equation][f]) * unit[forward[f]]);
    }
    for (int s = 0; s < lagged.length; s++) {
      largest = Math.max(largest, Math.abs(state[equation][s]) * unit[lagged[s]]);
    }
    return largest;
  }

  /** What the rule g, with a row per unknown and a column per state, leaves of the equations. */
  double[][] residual(double[][] g) {
    int states = stateUnit.length;
    double[][] expected = Dense.multiply(Dense.rows(g, forward), transition(g), states);
    double[][] residual = Dense.multiply(lead, expected, states);
    double[][] today = Dense.multiply(current, g, states);
    for (int i = 0; i < g.length; i++) {
      Dense.addScaled(residual[i], 1, today[i]);
      Dense.addScaled(residual[i], 1, state[i]);
    }
    return residual;
  }

  /** Whether, in balanced units, each state's residuals are rounding beside its largest effect. */
  boolean isSolvedBy(double[][] g) {
    double[][] residual = residual(g);
    for (int s = 0; s < stateUnit.length; s++) {
      double misfit = 0;
      double size = 1 / stateUnit[s];
      for (int i = 0; i < g.length; i++) {
        misfit = Math.max(misfit, Math.abs(residual[i][s]) * weight[i]);
        size = Math.max(size, Math.abs(g[i][s]) / unit[i]);
      }
      if (!(misfit / size <= SOLVED)) {
        return false;
      }
    }
    return true;
  }

  /** The matrix h_x that goes with the rule g_x. */
  double[][] transition(double[][] g) {
    double[][] h = Dense.zeros(stateUnit.length, stateUnit.length);
    for (int s = 0; s < lagged.length; s++) {
      h[s] = g[lagged[s]].clone();
    }
    for (int z = 0; z < persistence.length; z++) {
      System.arraycopy(persistence[z], 0, h[lagged.length + z], lagged.length, persistence.length);
    }
    return h;
  }

  /** The balanced effect A of w(t), when the forward variables follow this rule. */
  double[][] impact(double[][] forwardRule) {
    int n = current.length;
    double[][] throughStates = Dense.multiply(lead, forwardRule, lagged.length);
    double[][] a = new double[n][];
    for (int i = 0; i < n; i++) {
      a[i] = current[i].clone();
      for (int s = 0; s < lagged.length; s++) {
        a[i][lagged[s]] += throughStates[i][s];
      }
      for (int j = 0; j < n; j++) {
        a[i][j] *= weight[i] * unit[j];
      }
    }
    return a;
  }

  /** A⁻¹, in the model's units. */
  double[][] inverseImpact(double[][] forwardRule) {
    int n = current.length;
    double[][] a = impact(forwardRule);
    double[][] inverse = BlockOrder.inverse(a);
    if (!(Dense.largest(inverse) < SINGULAR)) {
      throw Diagnosis.singular(this, a);
    }
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        inverse[i][j] *= unit[i] * weight[j];
      }
    }
    return inverse;
  }

  /** The balanced matrix a lead + b current + c lag, over the unknowns. */
  double[][] combine(double a, double b, double c) {
    int n = current.length;
    double[][] sum = Dense.zeros(n, n);
    for (int i = 0; i < n; i++) {
      Dense.addScaled(sum[i], b, current[i]);
      for (int f = 0; f < forward.length; f++) {
        sum[i][forward[f]] += a * lead[i][f];
      }
      for (int s = 0; s < lagged.length; s++) {
        sum[i][lagged[s]] += c * state[i][s];
      }
      for (int j = 0; j < n; j++) {
        sum[i][j] *= weight[i] * unit[j];
      }
    }
    return sum;
  }
}
