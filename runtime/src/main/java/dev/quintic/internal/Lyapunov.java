package dev.quintic.internal;

import java.util.Arrays;
import java.util.Optional;

/** Variances of x' = A x + ξ', by doubling: step k adds the next 2^k terms of Σ A^j Q A'^j. */
public final class Lyapunov {
  private double[][] power;
  private final double[][] variance;

  /** Starts with the first term, Q = Var ξ. The arguments are left as they are. */
  public Lyapunov(double[][] a, double[][] q) {
    power = a;
    variance = Arrays.stream(q).map(double[]::clone).toArray(double[][]::new);
  }

  /** Solves Σ = A Σ A' + Q, unless A^(2^k) has not fallen below the tolerance in so many steps. */
  public static Optional<double[][]> solve(
      double[][] a, double[][] q, int steps, double tolerance) {
    Lyapunov sum = new Lyapunov(a, q);
    for (int step = 0; !(Dense.largest(sum.power) < tolerance); step++) {
      if (step == steps) {
        return Optional.empty();
      }
      sum.step();
    }
    return Optional.of(sum.variance);
  }

  /** Doubles the number of terms. */
  public void step() {
    double[][] later = Dense.sandwich(power, variance);
    for (int i = 0; i < variance.length; i++) {
      Dense.addScaled(variance[i], 1, later[i]);
    }
    power = Dense.multiply(power, power, power.length);
  }

  /** One state's variance, over the terms so far. */
  public double variance(int state) {
    return variance[state][state];
  }
}
