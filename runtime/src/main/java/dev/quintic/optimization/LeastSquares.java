package dev.quintic.optimization;

import dev.quintic.optimization.internal.Vectors;

/** An objective that is a sum of squared residuals. */
@FunctionalInterface
public interface LeastSquares extends Objective {
  /** The residuals at x. Any that is not finite rejects the point. */
  double[] residuals(double[] x);

  @Override
  @SuppressWarnings("FunctionalInterfaceMethodChanged") // The two lambdas differ in return type.
  default double value(double[] x) {
    return Vectors.squaredLength(residuals(x));
  }

  @Override
  default LeastSquares near(double[] centre) {
    return this;
  }
}
