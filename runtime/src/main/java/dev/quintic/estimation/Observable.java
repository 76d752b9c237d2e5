package dev.quintic.estimation;

import dev.quintic.Observation;
import dev.quintic.RequestException;
import dev.quintic.internal.Text;
import dev.quintic.statistics.Filter;
import dev.quintic.statistics.internal.Samples;
import java.io.Serializable;

/**
 * A series of the model, its column in the data, and the steps that both go through.
 *
 * @param name its name in moments
 * @param variable a variable or derived series of the model
 * @param column the column of the data that holds its level
 * @param as what is made of the level
 * @param filter what is applied next
 * @param demean whether the series' own mean is then subtracted
 * @param scale a last factor
 */
public record Observable(
    String name,
    String variable,
    String column,
    Observation as,
    Filter filter,
    boolean demean,
    double scale)
    implements Serializable {
  /** Checks the values. */
  public Observable {
    if (!Double.isFinite(scale) || scale == 0) {
      throw new RequestException("The scale of '" + name + "' must be a number other than 0.");
    }
  }

  /** A variable's level, in a column of the same name. */
  public static Observable of(String variable) {
    return of(variable, variable, Observation.LEVEL);
  }

  /** A variable, named after its column. */
  public static Observable of(String variable, String column, Observation as) {
    return new Observable(column, variable, column, as, Filter.none(), false, 1);
  }

  /** Returns this observable under a filter. */
  public Observable filtered(Filter by) {
    return new Observable(name, variable, column, as, by, demean, scale);
  }

  /** Returns this observable less its own mean. */
  public Observable demeaned() {
    return new Observable(name, variable, column, as, filter, true, scale);
  }

  /** The variable and its steps, in words. */
  public String describe() {
    String made =
        switch (as) {
          case LEVEL -> variable;
          case LOG -> "log " + variable;
          case DIFFERENCE -> "difference of " + variable;
          case LOG_GROWTH -> "log growth of " + variable;
        };
    return made
        + (filter instanceof Filter.None ? "" : ", " + filter.describe())
        + (demean ? ", demeaned" : "")
        + (scale == 1 ? "" : ", times " + Text.number(scale, 15));
  }

  boolean inLogs() {
    return as == Observation.LOG || as == Observation.LOG_GROWTH;
  }

  /** Whether the mean is zero by construction, and so says nothing. */
  boolean isCentred() {
    return demean || !(filter instanceof Filter.None || filter instanceof Filter.Growth);
  }

  int lost() {
    return differences() + filter.lost();
  }

  int shortest() {
    return differences() + filter.shortest();
  }

  private int differences() {
    return as == Observation.DIFFERENCE || as == Observation.LOG_GROWTH ? 1 : 0;
  }

  /** Takes the steps that follow the logarithm. The argument is left as it is. */
  double[] process(double[] series) {
    double[] result = filter.apply(differences() == 1 ? Filter.growth().apply(series) : series);
    if (demean) {
      Samples.demean(result);
    }
    for (int t = 0; t < result.length && scale != 1; t++) {
      result[t] *= scale;
    }
    return result;
  }
}
