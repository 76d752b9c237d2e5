package dev.quintic.perturbation.internal;

import dev.quintic.internal.Dense;
import dev.quintic.internal.spi.Layout;
import dev.quintic.model.CompiledModel;
import dev.quintic.steady.SteadyPoint;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The linearised model, lead w_f(t+1) + current w(t) + state x(t) = 0, in the unknowns w and the
 * states x. The processes follow z(t) = persistence z(t-1) + impact u(t).
 */
final class LinearSystem {
  private static final double ROUNDING = 1e-13;

  /** An inverse of a balanced matrix with larger entries than this counts as singular. */
  static final double SINGULAR = 1e12;

  final CompiledModel model;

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

  LinearSystem(SteadyPoint steady, double[] derivatives) {
    model = steady.model();
    threshold = steady.stabilityThreshold();
    Layout layout = model.layout();
    double[][] jacobian = Dense.zeros(layout.variables, layout.columns());
    for (int k = 0; k < layout.pattern.length / 2; k++) {
      jacobian[layout.pattern[2 * k]][layout.pattern[2 * k + 1]] = derivatives[k];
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

    double[] weights = new double[layout.variables];
    double[] units = balance(steady, derivatives, weights);
    weight = Dense.entries(weights, layout.equations);
    unit = Dense.entries(units, layout.unknowns);
    stateUnit = Dense.entries(units, stateSlots);
  }

  private double[][] block(double[][] rows, int[] slots, int shift) {
    int first = model.layout().column(0, shift);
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
      throw Diagnosis.singular(model, laws, model.layout().laws, model.layout().processes);
    }
    for (double[] row : inverse) {
      Dense.addScaled(row, -2, row);
    }
    return inverse;
  }

  /**
   * Starts from the variables' own sizes, and brings each row's and column's largest entry to 1.
   */
  private double[] balance(SteadyPoint steady, double[] derivatives, double[] weights) {
    Layout layout = model.layout();
    double[] units = new double[layout.variables + layout.shocks];
    Arrays.setAll(
        units, slot -> slot < layout.variables ? powerOfTwo(steady.frame().unit(slot)) : 1);
    for (int k = 0; k < layout.pattern.length / 2; k++) {
      int row = layout.pattern[2 * k];
      int slot = layout.slot(layout.pattern[2 * k + 1]);
      if (slot < layout.variables) {
        weights[row] = Math.max(weights[row], Math.abs(derivatives[k]) * units[slot]);
      }
    }
    for (int i = 0; i < weights.length; i++) {
      // Slopes that are only rounding stay small, so that the equation shows as empty.
      boolean empty = weights[i] <= ROUNDING * steady.frame().largestTerm(i);
      weights[i] = 1 / powerOfTwo(empty ? steady.frame().largestTerm(i) : weights[i]);
    }
    double[] largest = new double[units.length];
    for (int k = 0; k < layout.pattern.length / 2; k++) {
      int slot = layout.slot(layout.pattern[2 * k + 1]);
      double entry = Math.abs(derivatives[k]) * units[slot] * weights[layout.pattern[2 * k]];
      largest[slot] = Math.max(largest[slot], entry);
    }
    Arrays.setAll(
        units, slot -> units[slot] / powerOfTwo(largest[slot] > ROUNDING ? largest[slot] : 1));
    return units;
  }

  private static double powerOfTwo(double size) {
    return size > 0 ? Math.scalb(1.0, Math.getExponent(size)) : 1;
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

  /** A⁻¹, where A is the effect of w(t) when the forward variables follow this rule. */
  double[][] inverseImpact(double[][] forwardRule) {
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
    double[][] inverse = Dense.inverse(a);
    if (!(Dense.largest(inverse) < SINGULAR)) {
      throw Diagnosis.singular(model, a, model.layout().equations, model.layout().unknowns);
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
