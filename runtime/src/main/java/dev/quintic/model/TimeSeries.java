package dev.quintic.model;

import dev.quintic.RequestException;
import dev.quintic.internal.Text;
import java.util.Arrays;
import java.util.List;

/** Named columns of numbers over consecutive periods. It is immutable. */
public final class TimeSeries {
  private final List<String> names;
  private final int firstPeriod;
  private final double[][] rows;

  /** Copies a row per period. */
  public TimeSeries(List<String> names, int firstPeriod, double[][] rows) {
    this.names = List.copyOf(names);
    this.firstPeriod = firstPeriod;
    this.rows = Arrays.stream(rows).map(double[]::clone).toArray(double[][]::new);
  }

  /** The columns' names. */
  public List<String> names() {
    return names;
  }

  /** The number of the first period. */
  public int firstPeriod() {
    return firstPeriod;
  }

  /** The number of periods. */
  public int periods() {
    return rows.length;
  }

  /** The values in the period with this number. */
  public double[] row(int period) {
    return rows[period - firstPeriod].clone();
  }

  /** One column, from the first period on. */
  public double[] column(String name) {
    int at = names.indexOf(name);
    if (at < 0) {
      throw new RequestException(
          "There is no series '" + name + "'. " + Text.suggestion(name, names));
    }
    return Arrays.stream(rows).mapToDouble(row -> row[at]).toArray();
  }
}
