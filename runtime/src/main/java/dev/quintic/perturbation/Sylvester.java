package dev.quintic.perturbation;

import dev.quintic.internal.Dense;
import dev.quintic.internal.Monomials;
import java.util.Arrays;

/**
 * Solves A X(x) + B X_f(H x) = -R(x) for the homogeneous polynomials X of every order, where X_f
 * are those of the forward-looking variables. Rows are monomials, and columns unknowns or
 * equations.
 *
 * <p>After multiplying by A⁻¹ only X_f is coupled. Schur forms of (A⁻¹B)_f and of H make that
 * system triangular.
 */
final class Sylvester {
  private final Monomials monomials;
  private final int[] forward;
  private final int unknowns;
  private final ComplexRows transition;
  private final double[][] minusInverseTransposed;
  private final double[][] feedbackTransposed;
  private final Schur feedback;
  private final Schur dynamics;

  /** Sets up the system at the linear rule g, which has a row per unknown. */
  Sylvester(Monomials monomials, LinearSystem system, double[][] g) {
    this.monomials = monomials;
    forward = system.forward;
    unknowns = g.length;
    double[][] h = system.transition(g);
    transition = new ComplexRows(h, false);
    double[][] inverse = system.inverseImpact(Dense.rows(g, forward));
    double[][] inverseTimesLead = Dense.multiply(inverse, system.lead, forward.length);
    feedbackTransposed = Dense.transpose(inverseTimesLead, forward.length);
    minusInverseTransposed = Dense.transpose(inverse, unknowns);
    for (double[] row : minusInverseTransposed) {
      Dense.addScaled(row, -2, row);
    }
    feedback =
        new Schur(Dense.rows(inverseTimesLead, forward), Dense.entries(system.unit, forward));
    double[] reciprocal = Arrays.stream(system.stateUnit).map(unit -> 1 / unit).toArray();
    dynamics = new Schur(Dense.transpose(h, h.length), reciprocal);
  }

  /** Returns P(H x), for polynomials P of a degree. */
  double[][] nextPeriod(double[][] polynomials, int degree) {
    return Substitution.apply(monomials, transition, new ComplexRows(polynomials, false), degree)
        .re;
  }

  double[][] solve(double[][] residual, int degree) {
    double[][] x = Dense.multiply(residual, minusInverseTransposed, unknowns);
    if (forward.length == 0 || Dense.largest(x) == 0) {
      return x;
    }
    boolean complex = feedback.isComplex() || dynamics.isComplex();
    ComplexRows y =
        new ComplexRows(forwardColumns(x), complex).times(feedback.inverseTransposed(complex));
    // H' = V T V⁻¹, so H = W T' W⁻¹ with W the transpose of V⁻¹.
    y = Substitution.apply(monomials, dynamics.inverseTransposed(complex), y, degree);
    TriangularSylvester.solve(monomials, feedback.t, dynamics.t, y, degree);
    y = Substitution.apply(monomials, dynamics.vectorsTransposed(complex), y, degree);
    double[][] next = nextPeriod(y.times(feedback.vectorsTransposed(complex)).re, degree);
    for (int i = 0; i < x.length; i++) {
      for (int f = 0; f < forward.length; f++) {
        Dense.addScaled(x[i], -next[i][f], feedbackTransposed[f]);
      }
    }
    return x;
  }

  double[][] forwardColumns(double[][] x) {
    double[][] columns = new double[x.length][];
    Arrays.setAll(columns, i -> Dense.entries(x[i], forward));
    return columns;
  }
}
