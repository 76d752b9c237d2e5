package dev.quintic.estimation.internal.inference;

import dev.quintic.estimation.internal.moments.Matrices;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The moments, and their Newey-West covariance, of the data without one block. With u(w) the sum of
 * the deviations over a window of q + 1 periods, Bartlett's weights give S = Σ u u' / ((q + 1) T),
 * which costs O(n²T) whatever q is.
 */
final class Remainder {
  final double[] means;

  private final DMatrixRMaj covariance;

  /** Σ n u and Σ n², scaled like S, where n counts a window's periods: they move S's centre. */
  private final double[] tilt;

  private final double mass;

  /** Leaves out {@code length} periods from {@code first} on, going round the end of the sample. */
  Remainder(double[][] contributions, int lags, int first, int length) {
    int n = contributions.length;
    int rows = contributions[0].length;
    double[] kept = new double[rows];
    Arrays.setAll(kept, t -> Math.floorMod(t - first, rows) < length ? 0 : 1);
    means = new double[n];
    DMatrixRMaj sums = new DMatrixRMaj(n + 1, rows + lags);
    double[] deviations = new double[rows];
    for (int i = 0; i < n; i++) {
      double[] series = contributions[i];
      double sum = 0;
      for (int t = 0; t < rows; t++) {
        sum += kept[t] * (series[t] - series[0]);
      }
      double mean = series[0] + sum / (rows - length);
      means[i] = mean;
      Arrays.setAll(deviations, t -> kept[t] * (series[t] - mean));
      writeWindowSums(deviations, lags, sums, i);
    }
    writeWindowSums(kept, lags, sums, n);
    DMatrixRMaj products = CommonOps_DDRM.multOuter(sums, null);
    CommonOps_DDRM.divide(products, (lags + 1.0) * (rows - length));
    covariance = CommonOps_DDRM.extract(products, 0, n, 0, n);
    tilt = IntStream.range(0, n).mapToDouble(i -> products.get(i, n)).toArray();
    mass = products.get(n, n);
  }

  private static void writeWindowSums(double[] series, int lags, DMatrixRMaj sums, int row) {
    double sum = 0;
    for (int w = 0; w < sums.numCols; w++) {
      sum += (w < series.length ? series[w] : 0) - (w > lags ? series[w - lags - 1] : 0);
      sums.unsafe_set(row, w, sum);
    }
  }

  DMatrixRMaj covarianceAround(double[] centre) {
    double[] gap = Matrices.minus(means, centre);
    return Matrices.of(
        gap.length,
        gap.length,
        (i, j) ->
            covariance.get(i, j) + tilt[i] * gap[j] + gap[i] * tilt[j] + mass * gap[i] * gap[j]);
  }
}
