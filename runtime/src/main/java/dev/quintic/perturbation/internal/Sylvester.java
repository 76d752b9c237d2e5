package dev.quintic.perturbation.internal;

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
  private final Monomials monomials;
  private final int[] forward;
  private final Feedback feedback;
  private final ComplexRows transition;
  private final Schur dynamics;

  /** Sets up the system at the linear rule g, which has a row per unknown. */
  Sylvester(Monomials monomials, LinearSystem system, Feedback feedback, double[][] g) {
    this.monomials = monomials;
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
