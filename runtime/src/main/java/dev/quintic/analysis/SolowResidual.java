package dev.quintic.analysis;

import dev.quintic.ModelException;
import dev.quintic.RequestException;
import dev.quintic.internal.Dense;
import dev.quintic.internal.Text;
import dev.quintic.statistics.Filter;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Measured productivity: log Y - α log K - (1 - α) log H less a fitted straight line, with an AR(1)
 * without constant fitted to it by least squares.
 *
 * @param residual the detrended residual, period by period
 * @param trendGrowth the slope of the line
 * @param root the AR(1) coefficient
 * @param rootError its standard error
 * @param innovationStd the regression's standard error, with one degree of freedom taken
 */
public record SolowResidual(
    List<Double> residual,
    double trendGrowth,
    double root,
    double rootError,
    double innovationStd) {
  /** Copies the list. */
  public SolowResidual {
    residual = List.copyOf(residual);
  }

  /** Takes levels. Capital is the stock at the start of each period, and α its share. */
  public static SolowResidual of(double[] output, double[] capital, double[] hours, double alpha) {
    int n = output.length;
    if (capital.length != n || hours.length != n || n < 4) {
      throw new ModelException(
          "The Solow residual needs output, capital and hours over the same 4 or more periods.");
    }
    if (!(alpha > 0 && alpha < 1)) {
      throw new RequestException(
          "The share of capital must lie between 0 and 1, not " + Text.number(alpha) + ".");
    }
    double[] raw = new double[n];
    for (int t = 0; t < n; t++) {
      raw[t] =
          Math.log(output[t]) - alpha * Math.log(capital[t]) - (1 - alpha) * Math.log(hours[t]);
      if (!Double.isFinite(raw[t])) {
        throw new ModelException(
            "Output, capital and hours must be positive levels, and in period "
                + (t + 1)
                + " one is not.");
      }
    }
    double[] z = Filter.linear().apply(raw);
    double squares = IntStream.range(1, n).mapToDouble(t -> z[t - 1] * z[t - 1]).sum();
    if (!(Math.sqrt(squares) > 1e-12 * Math.max(1, Dense.largest(raw)))) {
      throw new ModelException("The Solow residual lies on a straight line, so it has no AR(1).");
    }
    double root = IntStream.range(1, n).mapToDouble(t -> z[t] * z[t - 1]).sum() / squares;
    double std =
        Math.sqrt(
            IntStream.range(1, n).mapToDouble(t -> Math.pow(z[t] - root * z[t - 1], 2)).sum()
                / (n - 2));
    double slope = ((raw[n - 1] - z[n - 1]) - (raw[0] - z[0])) / (n - 1);
    return new SolowResidual(
        Arrays.stream(z).boxed().toList(), slope, root, std / Math.sqrt(squares), std);
  }
}
