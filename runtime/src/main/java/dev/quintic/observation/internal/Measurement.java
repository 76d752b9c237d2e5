package dev.quintic.observation.internal;

import dev.quintic.Observation;
import dev.quintic.statistics.Filter;
import dev.quintic.statistics.internal.Samples;
import java.io.Serializable;

/**
 * The steps from a level to an observed series, which data and simulations take alike.
 *
 * @param variable a variable or derived series of the model
 */
public record Measurement(
    String name, String variable, Observation as, Filter filter, boolean demean, double scale)
    implements Serializable {

  public boolean inLogs() {
    return as == Observation.LOG || as == Observation.LOG_GROWTH;
  }

  public boolean isDifference() {
    return as == Observation.DIFFERENCE || as == Observation.LOG_GROWTH;
  }

  /** Whether the mean is zero by construction, and so says nothing. */
  public boolean isCentred() {
    return demean || !(filter instanceof Filter.None || filter instanceof Filter.Growth);
  }

  /** The periods lost at the start. */
  public int lost() {
    return (isDifference() ? 1 : 0) + filter.lost();
  }

  /** The fewest periods that leave a series. */
  public int shortest() {
    return (isDifference() ? 1 : 0) + filter.shortest();
  }

  /** Takes the steps that follow the logarithm. The argument is left as it is. */
  double[] process(double[] series) {
    double[] result = filter.apply(isDifference() ? Filter.growth().apply(series) : series);
    if (demean) {
      Samples.demean(result);
    }
    for (int t = 0; t < result.length && scale != 1; t++) {
      result[t] *= scale;
    }
    return result;
  }
}
