package dev.quintic.optimization.internal;

import dev.quintic.optimization.Unknown;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.random.RandomGenerator;

/** The bounds and scales of a search. */
public final class Box {
  final int size;
  final double[] start;
  final double[] lower;
  final double[] upper;
  final double[] width;

  public Box(List<Unknown> unknowns) {
    size = unknowns.size();
    start = unknowns.stream().mapToDouble(Unknown::start).toArray();
    lower = unknowns.stream().mapToDouble(Unknown::lower).toArray();
    upper = unknowns.stream().mapToDouble(Unknown::upper).toArray();
    width =
        unknowns.stream()
            .mapToDouble(u -> Math.min(u.effectiveWidth(), u.upper() - u.lower()))
            .toArray();
  }

  double clip(int i, double x) {
    return Math.max(lower[i], Math.min(upper[i], x));
  }

  /** The size against which a change in coordinate i is small. */
  double scale(int i, double x) {
    return Math.min(Math.max(Math.abs(x), width[i]), upper[i] - lower[i]);
  }

  /** Whether x is at a bound and the gradient points downhill across it. */
  boolean blocks(int i, double x, double gradient) {
    return (x <= lower[i] && gradient > 0) || (x >= upper[i] && gradient < 0);
  }

  /** The largest change between two points, each coordinate against its scale. */
  double distance(double[] a, double[] b) {
    double largest = 0;
    for (int i = 0; i < size; i++) {
      largest = Math.max(largest, Math.abs(a[i] - b[i]) / scale(i, a[i]));
    }
    return largest;
  }

  /** Uniform between two bounds, and otherwise normal around the start. */
  double[] draw(RandomGenerator random) {
    double[] x = new double[size];
    for (int i = 0; i < size; i++) {
      double range = upper[i] - lower[i];
      x[i] =
          Double.isFinite(range)
              ? clip(i, lower[i] + range * random.nextDouble())
              : fold(i, start[i] + 2 * width[i] * random.nextGaussian());
    }
    return x;
  }

  double[] fold(double[] free) {
    double[] x = new double[size];
    Arrays.setAll(x, i -> fold(i, free[i]));
    return x;
  }

  /**
   * Maps the whole line into the bounds: the identity inside, a parabola within a margin of each
   * bound, and mirrored beyond. A minimum on a bound so becomes a smooth one in the open.
   */
  double fold(int i, double free) {
    double margin = margin(i);
    double low = lower[i] - margin;
    double high = upper[i] + margin;
    double u = free;
    if (Double.isFinite(high - low) && (u < low || u > high)) {
      u = low + Math.abs(Math.IEEEremainder(u - low, 2 * (high - low)));
    } else if (u < low || u > high) {
      u = 2 * (u < low ? low : high) - u;
    }
    if (u < lower[i] + margin) {
      return lower[i] + (u - low) * (u - low) / (4 * margin);
    }
    return u > upper[i] - margin ? upper[i] - (u - high) * (u - high) / (4 * margin) : u;
  }

  /** A point that {@link #fold} takes to x. */
  double[] unfold(double[] x) {
    double[] free = x.clone();
    for (int i = 0; i < size; i++) {
      double margin = margin(i);
      if (x[i] < lower[i] + margin) {
        free[i] = lower[i] - margin + 2 * Math.sqrt(margin * (x[i] - lower[i]));
      } else if (x[i] > upper[i] - margin) {
        free[i] = upper[i] + margin - 2 * Math.sqrt(margin * (upper[i] - x[i]));
      }
    }
    return free;
  }

  private double margin(int i) {
    return width[i] / 10;
  }
}
