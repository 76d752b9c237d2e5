package dev.quintic.optimization.internal;

import java.util.Comparator;
import org.hipparchus.analysis.MultivariateFunction;
import org.hipparchus.optim.PointValuePair;
import org.hipparchus.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;

/** Hipparchus's Nelder-Mead simplex, on the line that {@link Box#fold} maps into the bounds. */
final class Simplex {
  private Simplex() {}

  /** Starts from the run's best point, with edges of {@code size} times the widths. */
  static boolean minimize(Run run, double size) {
    Box box = run.box;
    int n = box.size;
    double[][] corners = new double[n + 1][n];
    for (int i = 0; i < n; i++) {
      boolean roomAbove = box.upper[i] - run.best()[i] >= run.best()[i] - box.lower[i];
      corners[i + 1][i] = (roomAbove ? size : -size) * box.width[i];
    }
    // Gao and Han's coefficients keep the simplex from flattening in many dimensions.
    double m = Math.max(2, n);
    NelderMeadSimplex simplex =
        new NelderMeadSimplex(corners, 1, 1 + 2 / m, 0.75 - 0.5 / m, 1 - 1 / m);
    MultivariateFunction function = free -> run.value(box.fold(free));
    Comparator<PointValuePair> byValue = Comparator.comparingDouble(PointValuePair::getValue);
    simplex.build(box.unfold(run.best()));
    simplex.evaluate(function, byValue);
    while (run.hasBudget()) {
      simplex.iterate(function, byValue);
      PointValuePair best = simplex.getPoint(0);
      double extent = 0;
      for (PointValuePair corner : simplex.getPoints()) {
        extent = Math.max(extent, box.distance(best.getPointRef(), corner.getPointRef()));
      }
      double tolerance = run.settings.tolerance();
      boolean level = run.negligible(simplex.getPoint(n).getValue() - best.getValue());
      if (extent <= tolerance || (level && extent <= Math.sqrt(tolerance))) {
        return true;
      }
    }
    return false;
  }
}
