package dev.quintic.optimization.internal;

import dev.quintic.optimization.Unknown;
import dev.quintic.optimization.Workers;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;

/** Finite differences that stay within bounds and step around rejected points. */
public final class Differences {
  private static final double STEP = 1e-6;

  private Differences() {}

  /**
   * Returns the derivative of f by each unknown at x: central where both sides are in bounds and
   * have a value, and else one-sided. A column is NaN where neither side has one.
   */
  public static double[][] central(
      UnaryOperator<double[]> f,
      List<Unknown> unknowns,
      double[] x,
      double[] atX,
      Workers workers) {
    return columns(f, new Box(unknowns), x, atX, true, workers);
  }

  static double[][] columns(
      UnaryOperator<double[]> f,
      Box box,
      double[] x,
      double[] atX,
      boolean central,
      Workers workers) {
    int n = x.length;
    Side[] sides = new Side[2 * n];
    workers.run(central ? 2 * n : n, k -> sides[k] = side(f, box, x, atX, k % n, k < n ? 1 : -1));
    double[][] columns = new double[n][atX.length];
    for (int i = 0; i < n; i++) {
      Side up = sides[i];
      Side down =
          central
              ? sides[n + i]
              : up.at == x[i] ? side(f, box, x, atX, i, -1) : new Side(x[i], atX);
      Arrays.setAll(columns[i], row -> (up.values[row] - down.values[row]) / (up.at - down.at));
    }
    return columns;
  }

  /** The step is relative, but does not shrink with a coordinate that is close to zero. */
  private static Side side(
      UnaryOperator<double[]> f, Box box, double[] x, double[] atX, int i, int sign) {
    double at = x[i] + sign * STEP * box.scale(i, x[i]);
    if (at == box.clip(i, at)) {
      double[] values = f.apply(Vectors.with(x, i, at));
      if (Vectors.isFinite(values)) {
        return new Side(at, values);
      }
    }
    return new Side(x[i], atX);
  }

  /** The function's values with one coordinate moved; the centre stands in for a missing side. */
  private static final class Side {
    final double at;
    final double[] values;

    Side(double at, double[] values) {
      this.at = at;
      this.values = values;
    }
  }
}
