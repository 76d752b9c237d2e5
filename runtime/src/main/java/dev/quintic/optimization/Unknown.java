package dev.quintic.optimization;

import dev.quintic.RequestException;
import dev.quintic.internal.Text;
import java.io.Serializable;

/**
 * One coordinate of a search.
 *
 * @param name what messages call it
 * @param start where the search starts
 * @param lower its lower bound, or minus infinity
 * @param upper its upper bound, or infinity
 * @param width the size of the first moves; 0 picks half the start, at most a quarter of the range
 */
public record Unknown(String name, double start, double lower, double upper, double width)
    implements Serializable {
  /** Checks the values. */
  public Unknown {
    if (!(lower < upper)) {
      throw new RequestException(
          Text.format(
              "The lower bound of '%s', %s, must be below its upper bound, %s.",
              name, Text.number(lower), Text.number(upper)));
    }
    if (!(Double.isFinite(start) && start >= lower && start <= upper)) {
      throw new RequestException(
          Text.format(
              "'%s' starts at %s, outside its bounds [%s, %s]. Move the start or the bounds.",
              name, Text.number(start), Text.number(lower), Text.number(upper)));
    }
    if (!(width >= 0 && Double.isFinite(width))) {
      throw new RequestException(
          Text.format(
              "The search width of '%s' must be above 0, not %s.", name, Text.number(width)));
    }
  }

  /** An unknown within bounds, with the usual width. */
  public Unknown(String name, double start, double lower, double upper) {
    this(name, start, lower, upper, 0);
  }

  /** An unknown without bounds. */
  public Unknown(String name, double start) {
    this(name, start, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  }

  /** The width as given, or else as picked. */
  public double effectiveWidth() {
    if (width > 0) {
      return width;
    }
    double range = upper - lower;
    boolean atZero = Math.abs(start) < 1e-8 * Math.min(1, range);
    return Math.min(atZero ? 0.25 : Math.abs(start) / 2, range / 4);
  }
}
