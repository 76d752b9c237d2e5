package dev.quintic.estimation.internal.inference;

import dev.quintic.estimation.Conclusion;
import dev.quintic.estimation.Moment;
import dev.quintic.estimation.internal.moments.DataMoments;
import dev.quintic.estimation.internal.moments.Matrices;
import dev.quintic.estimation.internal.moments.Problem;
import dev.quintic.estimation.internal.moments.StepSearch;
import dev.quintic.estimation.internal.moments.WeightRoot;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The test of fit that needs no further simulation. The d gaps that the parameters cannot close are
 * held against their covariance over K slow cosine waves. However noisy that covariance is, J (K -
 * d + 1) / (K d) is F(d, K - d + 1) for normal moments (Sun and Kim 2012).
 *
 * <p>Half the waves are taken from the data, and half from the model's own simulation, which has
 * the same covariance if the model is true. Products are skewed, and with either half alone the
 * test rejects a true model twice as often as it should.
 */
final class CosineTest {
  /** The waves of each half, less d. More give more power, and too many rejections. */
  private static final int SPARE_WAVES = 11;

  /** A longer series is summed over this many stretches, which is plenty for the slow waves. */
  private static final int MOST_STRETCHES = 2000;

  private CosineTest() {}

  static Conclusion.FitTest of(Problem problem, StepSearch step, Sandwich sandwich) {
    DataMoments data = problem.data();
    DMatrixRMaj spare = spareDirections(data, sandwich.freeColumns());
    int degrees = spare.numRows;
    if (degrees == 0) {
      return Conclusion.FitTest.without(Conclusion.Verdict.EXACTLY_IDENTIFIED);
    }
    // The second term is the rule of Lazarus, Lewis, Stock and Watson (2018).
    double wanted =
        Math.max(degrees + SPARE_WAVES, Math.min(100, 0.4 * Math.pow(data.rows, 2.0 / 3)));
    int each = (int) Math.min(wanted, Math.min(data.rows, MOST_STRETCHES) / 3.0);
    if (each < degrees + 2) {
      return Conclusion.FitTest.without(Conclusion.Verdict.TOO_MANY_MOMENTS);
    }
    double[][] modelled =
        problem
            .model()
            .evaluated(step.theta)
            .contributions(Moment.statistics(problem.settings().moments()));
    for (double[] series : modelled) {
      // The standard deviation of a constant has no slope, and no sampling variance either.
      if (!Arrays.stream(series).allMatch(Double::isFinite)) {
        Arrays.fill(series, 0);
      }
    }
    DMatrixRMaj waves =
        CommonOps_DDRM.concatColumnsMulti(waves(data.contributions, each), waves(modelled, each));
    DMatrixRMaj covariance = CommonOps_DDRM.multOuter(Matrices.times(spare, waves), null);
    CommonOps_DDRM.divide(covariance, waves.numCols);
    double[] gaps = Matrices.times(spare, Matrices.minus(data.values, step.fitted));
    double statistic =
        WeightRoot.inverse(covariance).objective(gaps, new double[degrees]) / problem.variance();
    int below = waves.numCols - degrees + 1;
    double f = statistic * below / ((double) waves.numCols * degrees);
    return Verdicts.of(statistic, degrees, SamplingError.tailOfF(f, degrees, below));
  }

  /** A row for each combination of the moments that varies, and that no free parameter moves. */
  private static DMatrixRMaj spareDirections(DataMoments data, DMatrixRMaj columns) {
    WeightRoot whiten = WeightRoot.inverse(data.covariance);
    Linearisation linear = new Linearisation(columns, whiten);
    DMatrixRMaj rest = whiten.matrix.copy();
    CommonOps_DDRM.multAdd(-1, Matrices.times(whiten.matrix, columns), linear.response, rest);
    Matrices.Svd svd = new Matrices.Svd(Matrices.sandwich(rest, data.covariance));
    return Matrices.times(
        Matrices.of(whiten.rank() - linear.rank, whiten.rank(), (k, i) -> svd.v.get(i, k)), rest);
  }

  /** √(2/T) Σ cos(π k (t + ½) / T) m(t), by series and k = 1, ..., count. */
  private static DMatrixRMaj waves(double[][] series, int count) {
    int length = (series[0].length + MOST_STRETCHES - 1) / MOST_STRETCHES;
    int stretches = series[0].length / length;
    DMatrixRMaj sums =
        Matrices.of(
            series.length,
            stretches,
            (i, s) ->
                Arrays.stream(series[i], s * length, (s + 1) * length).sum()
                    - length * series[i][0]);
    double norm = Math.sqrt(2.0 / stretches / length);
    return Matrices.times(
        sums,
        Matrices.of(
            stretches,
            count,
            (s, k) -> norm * Math.cos(Math.PI * (k + 1) * (s + 0.5) / stretches)));
  }
}
