package dev.quintic.optimization.internal;

import dev.quintic.RequestException;
import dev.quintic.internal.Text;

/** The ranges of a search's settings. The compiler checks them too, and can load no search. */
public final class SearchLimits {
  private SearchLimits() {}

  public static void require(
      int restarts, int starts, int evaluations, double tolerance, int population) {
    atLeast("restarts", restarts, 0);
    atLeast("starts", starts, 1);
    atLeast("evaluations", evaluations, 1);
    atLeast("points in the population", population, 4);
    if (!(tolerance > 0 && tolerance < 1)) {
      throw new RequestException(
          "The search's tolerance must lie between 0 and 1, not " + Text.number(tolerance) + ".");
    }
  }

  private static void atLeast(String what, int value, int least) {
    if (value < least) {
      throw new RequestException(
          Text.format("The number of %s must be %d or more, not %d.", what, least, value));
    }
  }
}
