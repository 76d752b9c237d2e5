package dev.quintic.simulation;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * How far a policy is from solving each equation in expectation, free of units.
 *
 * @param points the number of states at which that was measured
 * @param notes what the solution method had to say about them
 */
public record EulerErrors(List<Row> rows, int points, List<String> notes) {
  /** Copies the lists. */
  public EulerErrors {
    rows = List.copyOf(rows);
    notes = List.copyOf(notes);
  }

  /** One equation's absolute errors as logarithms to base 10, with -16 for anything smaller. */
  public record Row(String equation, double log10Mean, double log10Rms, double log10Max) {}

  /** The equation with the largest mean error. */
  public Row worst() {
    return Collections.max(rows, Comparator.comparingDouble(Row::log10Mean));
  }

  /** The largest error of any equation at any point, as a logarithm. */
  public double log10Max() {
    return rows.stream().mapToDouble(Row::log10Max).max().orElseThrow();
  }
}
