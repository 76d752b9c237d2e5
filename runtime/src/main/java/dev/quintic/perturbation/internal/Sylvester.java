package dev.quintic.perturbation.internal;

import dev.quintic.ConvergenceException;
import dev.quintic.internal.Dense;
import dev.quintic.internal.Monomials;
import java.util.Arrays;

/**
 * Solves A X(x) + B X(H x) = -R(x) for the homogeneous polynomials X of every order. Rows are
 * monomials, and columns unknowns or equations.
 *
 * <p>The channels of the {@link Feedback} solve Z(x) + D Z(H x) = C(x), which the Schur forms of D
 * and of H make triangular. The rest of X follows from them.
 */
final class Sylvester {
  /** The largest residual, relative to the solution. Both are in balanced units. */
  private static final double SOLVED = 1e-8;

  private final Monomials monomials;
  private final LinearSystem system;
  private final double[][] g;
  private final int[] forward;
  private final Feedback feedback;
  private final ComplexRows transition;
  private final Schur dynamics;

  /** Sets up the system at the linear rule g, which has a row per unknown. */
  Sylvester(Monomials monomials, LinearSystem system, Feedback feedback, double[][] g) {
    this.monomials = monomials;
    this.system = system;
    this.g = g;
    this.feedback = feedback;
    forward = system.forward;
    double[][] h = system.transition(g);
    transition = new ComplexRows(h, false);
    double[] reciprocal = new double[h.length];
    Arrays.setAll(reciprocal, x -> 1 / system.stateUnit[x]);
    dynamics = new Schur(Dense.transpose(h, h.length), reciprocal);
  }

  /** Returns P(H x), for polynomials P of a degree. */
  double[][] nextPeriod(double[][] polynomials, int degree) {
    return Substitution.apply(monomials, transition, new ComplexRows(polynomials, false), degree)
        .re;
  }

  /** The same as {@link #solve}, after a check of the equation at one point in general position. */
  double[][] solveVerified(double[][] residual, int degree) {
    double[][] x = solve(residual, degree);
    double[] point = new double[system.stateUnit.length];
    Arrays.setAll(point, s -> (1 + Math.sin(s + 1) / 2) * system.stateUnit[s]);
    double[] today = valueAt(x, degree, point);
    double[] moved = new double[point.length];
    Arrays.setAll(moved, s -> s < system.lagged.length ? today[system.lagged[s]] : 0);
    double[] ahead = Dense.entries(valueAt(x, degree, Dense.times(transition.re, point)), forward);
    double[] throughStates = Dense.times(Dense.rows(g, forward), moved);
    double[] sum = valueAt(residual, degree, point);
    Dense.addScaled(sum, 1, Dense.times(system.current, today));
    Dense.addScaled(sum, 1, Dense.times(system.lead, ahead));
    Dense.addScaled(sum, 1, Dense.times(system.lead, throughStates));
    double misfit = 0;
    double size = 0;
    for (int i = 0; i < sum.length; i++) {
      misfit = Math.max(misfit, Math.abs(sum[i]) * system.weight[i]);
      size = Math.max(size, Math.abs(today[i]) / system.unit[i]);
    }
    for (int f = 0; f < forward.length; f++) {
      size =
          Math.max(
              size, (Math.abs(ahead[f]) + Math.abs(throughStates[f])) / system.unit[forward[f]]);
    }
    // Coefficients that overflow have a message of their own.
    if (Double.isFinite(size) && !(misfit <= SOLVED * size)) {
      throw new ConvergenceException(
          "The terms above order 1 cannot be computed accurately: the equations are nearly"
              + " collinear, or a product of stable roots nearly meets an explosive one. Solve to"
              + " order 1.");
    }
    return x;
  }

  private double[] valueAt(double[][] polynomials, int degree, double[] point) {
    double[] values = new double[g.length];
    for (int i = 0; i < polynomials.length; i++) {
      double monomial = 1;
      for (int s : monomials.tuple(degree, i)) {
        monomial *= point[s];
      }
      Dense.addScaled(values, monomial, polynomials[i]);
    }
    return values;
  }

  double[][] solve(double[][] residual, int degree) {
    double[][] x = Dense.multiply(residual, feedback.fromResiduals, feedback.inverse.length);
    int channels = feedback.fromChannels.length;
    if (channels == 0) {
      return x;
    }
    Schur d = feedback.schur;
    boolean complex = d.isComplex() || dynamics.isComplex();
    ComplexRows z =
        new ComplexRows(
                Dense.multiply(Dense.columns(x, forward), feedback.toChannels, channels), complex)
            .times(d.inverseTransposed(complex));
    // H' = V T V⁻¹, so H = W T' W⁻¹ with W the transpose of V⁻¹.
    z = Substitution.apply(monomials, dynamics.inverseTransposed(complex), z, degree);
    TriangularSylvester.solve(monomials, d.t, dynamics.t, z, degree);
    z = Substitution.apply(monomials, dynamics.vectorsTransposed(complex), z, degree);
    double[][] next = nextPeriod(z.times(d.vectorsTransposed(complex)).re, degree);
    for (int i = 0; i < x.length; i++) {
      for (int channel = 0; channel < channels; channel++) {
        Dense.addScaled(x[i], -next[i][channel], feedback.fromChannels[channel]);
      }
    }
    return x;
  }
}
