package dev.quintic.model.internal;

import java.util.SplittableRandom;

/** A stream of standard normal numbers that depends on its seed alone, on every JDK. */
public final class NormalDraws {
  private final SplittableRandom uniform;
  private double spare = Double.NaN;

  /** Starts the stream. */
  public NormalDraws(long seed) {
    uniform = new SplittableRandom(seed);
  }

  /** Starts one of many independent streams of a seed, such as a replication's. */
  public NormalDraws(long seed, long stream) {
    this(new SplittableRandom(new SplittableRandom(seed).nextLong() + stream).nextLong());
  }

  /** The next number, by Marsaglia's polar method. */
  public double next() {
    if (!Double.isNaN(spare)) {
      double next = spare;
      spare = Double.NaN;
      return next;
    }
    while (true) {
      double u = 2 * uniform.nextDouble() - 1;
      double v = 2 * uniform.nextDouble() - 1;
      double radius = u * u + v * v;
      if (radius < 1 && radius > 0) {
        double factor = Math.sqrt(-2 * StrictMath.log(radius) / radius);
        spare = v * factor;
        return u * factor;
      }
    }
  }

  /** Fills an array with the next numbers. */
  public void fill(double[] values) {
    for (int i = 0; i < values.length; i++) {
      values[i] = next();
    }
  }
}
