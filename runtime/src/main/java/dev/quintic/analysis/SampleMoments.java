package dev.quintic.analysis;

import dev.quintic.RequestException;
import dev.quintic.internal.Text;
import dev.quintic.statistics.internal.Samples;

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
    double[] lengths = new double[columns.length];
    for (int i = 0; i < columns.length; i++) {
      cycles[i] = settings.filter.apply(columns[i]);
      means[i] = Samples.mean(settings.takesDifferences() ? cycles[i] : columns[i]);
      Samples.demean(cycles[i]);
      lengths[i] = Math.sqrt(dot(cycles[i], cycles[i]));
      double std = lengths[i] / Math.sqrt(cycles[i].length - 1.0);
      stds[i] = std <= noise[i] ? 0 : std;
    }
    return index.fill(
        means,
        stds,
        (i, j, lag) ->
            lag == 0
                ? dot(cycles[i], cycles[j]) / (lengths[i] * lengths[j])
                : pearson(cycles[i], cycles[j], lag));
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int t = 0; t < a.length; t++) {
      sum += a[t] * b[t];
    }
    return sum;
  }

  /** corr(a(t), b(t - lag)). Both have means near zero, so that one pass loses no digits. */
  private static double pearson(double[] a, double[] b, int lag) {
    int n = a.length - lag;
    double sumA = 0;
    double sumB = 0;
    double aa = 0;
    double bb = 0;
    double ab = 0;
    for (int t = 0; t < n; t++) {
      double x = a[t + lag];
      sumA += x;
      sumB += b[t];
      aa += x * x;
      bb += b[t] * b[t];
      ab += x * b[t];
    }
    return (ab - sumA * sumB / n) / Math.sqrt((aa - sumA * sumA / n) * (bb - sumB * sumB / n));
  }
}
