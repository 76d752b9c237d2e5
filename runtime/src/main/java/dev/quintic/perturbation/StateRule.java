package dev.quintic.perturbation;

import dev.quintic.internal.Monomials;
import dev.quintic.model.CompiledModel;
import dev.quintic.spi.Routine;
import org.jspecify.annotations.Nullable;

/**
 * Polynomials in the state for some variables, with σ at a fixed value. It has a workspace, so use
 * one per thread. It allocates nothing.
 */
public final class StateRule {
  private final Monomials monomials;
  private final int states;
  private final int order;
  private final int[] variables;
  private final double[][] coefficients;
  private final @Nullable Routine kernel;

  /** 1, and then the monomials of each degree. */
  private final double[] basis;

  private final double[] results;

  StateRule(
      CompiledModel model,
      Monomials monomials,
      int order,
      int[] variables,
      double[][] coefficients) {
    this.monomials = monomials;
    this.order = order;
    this.variables = variables;
    this.coefficients = coefficients;
    states = model.layout().states;
    kernel = model.code().monomials(order);
    basis = new double[monomials.count(states + 1, order)];
    basis[0] = 1;
    results = new double[variables.length];
  }

  /** Writes each variable's value into its slot of the row that starts at {@code values[at]}. */
  public void evaluate(double[] state, double[] values, int at) {
    fillBasis(state);
    multiply(coefficients, basis, 0, basis.length, results);
    for (int i = 0; i < variables.length; i++) {
      values[at + variables[i]] = results[i];
    }
  }

  /**
   * Writes the derivative of each variable by each of the first {@code slopes[i].length} states.
   */
  public void differentiate(double[] state, double[][] slopes) {
    fillBasis(state);
    for (int i = 0; i < variables.length; i++) {
      for (int x = 0; x < slopes[i].length; x++) {
        double sum = 0;
        for (int d = 0, lower = 0; d < order; d++) {
          int count = monomials.count(states, d);
          int[] above = monomials.products(1, d)[x];
          for (int m = 0; m < count; m++) {
            double power = monomials.factorials(d + 1)[above[m]] / monomials.factorials(d)[m];
            sum += power * coefficients[i][lower + count + above[m]] * basis[lower + m];
          }
          lower += count;
        }
        slopes[i][x] = sum;
      }
    }
  }

  private void fillBasis(double[] state) {
    if (kernel != null) {
      kernel.evaluate(state, 0, basis, 1);
      return;
    }
    for (int d = 1, lower = 0, at = 1; d <= order; d++) {
      for (int x = 0; x < states; x++) {
        for (int m = 0, count = monomials.count(x + 1, d - 1); m < count; m++) {
          basis[at++] = basis[lower + m] * state[x];
        }
      }
      lower += monomials.count(states, d - 1);
    }
  }

  /**
   * Multiplies the first {@code length} entries of each row by those from {@code vector[at]} on.
   */
  static void multiply(double[][] rows, double[] vector, int at, int length, double[] out) {
    // Four rows at a time share each load, and their sums do not wait for one another.
    int last = rows.length - 1;
    for (int i = 0; i <= last; i += 4) {
      double[] a = rows[i];
      double[] b = rows[Math.min(i + 1, last)];
      double[] c = rows[Math.min(i + 2, last)];
      double[] d = rows[Math.min(i + 3, last)];
      double sumA = 0;
      double sumB = 0;
      double sumC = 0;
      double sumD = 0;
      for (int j = 0; j < length; j++) {
        double entry = vector[at + j];
        sumA += a[j] * entry;
        sumB += b[j] * entry;
        sumC += c[j] * entry;
        sumD += d[j] * entry;
      }
      out[i] = sumA;
      out[Math.min(i + 1, last)] = sumB;
      out[Math.min(i + 2, last)] = sumC;
      out[Math.min(i + 3, last)] = sumD;
    }
  }
}
