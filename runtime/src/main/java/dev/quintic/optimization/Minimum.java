package dev.quintic.optimization;

import java.util.List;

/**
 * The best point that a search found.
 *
 * @param point its coordinates
 * @param value the objective there
 * @param converged false if the search ran out of evaluations first
 * @param evaluations how many points were tried, finite differences included
 * @param rejected how many of those had no finite value
 */
public record Minimum(
    List<Double> point, double value, boolean converged, int evaluations, int rejected) {
  /** Copies the point. */
  public Minimum {
    point = List.copyOf(point);
  }

  /** The point as an array. */
  public double[] toArray() {
    return point.stream().mapToDouble(Double::doubleValue).toArray();
  }
}
