package dev.quintic.analysis;

import dev.quintic.RequestException;
import dev.quintic.internal.Text;
import dev.quintic.observation.internal.Window;
import dev.quintic.statistics.internal.Samples;
import java.util.Arrays;

/** The moments of one sample. */
final class SampleMoments {
  private SampleMoments() {}

  static void requireLength(int periods, MomentSettings settings) {
    long needed = Math.max(settings.filter.shortest(), settings.filter.lost() + settings.lags + 3L);
    if (periods < needed) {
      throw new RequestException(
          Text.format(
              "With %s and the filter '%s', a sample needs at least %d periods, but has %d. Use"
                  + " fewer lags or more periods.",
              Text.count(settings.lags, "lag"), settings.filter.describe(), needed, periods));
    }
  }

  /** Filters each column. {@code noise} holds the standard deviations that count as zero. */
  static double[] of(
      double[][] columns, double[] noise, MomentIndex index, MomentSettings settings) {
    double[][] cycles = new double[columns.length][];
    double[] means = new double[columns.length];
    double[] stds = new double[columns.length];
    Arrays.setAll(cycles, i -> settings.filter.apply(columns[i]));
    Arrays.setAll(means, i -> Samples.mean(settings.takesDifferences() ? cycles[i] : columns[i]));
    int periods = columns.length == 0 ? 0 : cycles[0].length;
    // A correlation at a lag uses all the periods that have that lag.
    Window[] byLag = new Window[index.lags + 1];
    Arrays.setAll(byLag, lag -> new Window(cycles, periods - lag));
    for (int i = 0; i < columns.length; i++) {
      double std = Math.sqrt(byLag[0].covariance(i, 0, i, 0) * periods / (periods - 1));
      stds[i] = std <= noise[i] ? 0 : std;
    }
    return index.fill(means, stds, (i, j, lag) -> byLag[lag].correlation(i, j, lag));
  }
}
