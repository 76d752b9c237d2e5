package dev.quintic.estimation;

import dev.quintic.ModelException;
import dev.quintic.Weights;
import dev.quintic.internal.Text;
import dev.quintic.statistics.internal.Samples;
import java.util.List;
import org.ejml.data.DMatrixRMaj;

/** The data's side of an estimation: its moments over T periods, and their covariance S. */
final class DataMoments {
  /** A moment whose contributions vary by less than this share of its size is a constant. */
  private static final double CONSTANT = 1e-13;

  final int rows;

  /** The periods before the first of the T, which filters and lags use up. */
  final int leadIn;

  final Panel panel;
  final double[] values;

  /** S centred on the sample. */
  final DMatrixRMaj covariance;

  private final double[][] contributions;
  private final int lags;

  DataMoments(
      List<Observable> observables, List<Moment> moments, Weighting weighting, Dataset data) {
    leadIn = leadIn(observables, moments);
    lags = weighting.neweyWestLags();
    rows = data.periods() - leadIn;
    double[][] series = observables.stream().map(data::series).toArray(double[][]::new);
    requireRows(observables, moments.size(), weighting, data);
    panel = new Panel(observables, series, rows);
    values = panel.values(moments);
    contributions = moments.stream().map(panel::contributions).toArray(double[][]::new);
    covariance = covarianceAround(values);
    for (int i = 0; i < values.length; i++) {
      double std = Math.sqrt(covariance.get(i, i));
      if (!(std > CONSTANT * Math.abs(values[i]) && Double.isFinite(std))) {
        throw new ModelException(
            Text.format(
                "%s: the moment '%s' is %s and has no sampling variance. Check that its series"
                    + " vary, or leave it out.",
                data.source(), moments.get(i).name(), Text.number(values[i])));
      }
    }
  }

  static int leadIn(List<Observable> observables, List<Moment> moments) {
    int lost = observables.stream().mapToInt(Observable::lost).max().orElse(0);
    return lost
        + moments.stream().flatMap(Moment::terms).mapToInt(Statistic.Term::lag).max().orElse(0);
  }

  private void requireRows(
      List<Observable> observables, int moments, Weighting weighting, Dataset data) {
    boolean inverted =
        weighting.steps().contains(Weights.OPTIMAL)
            || weighting.steps().contains(Weights.DIAGONAL_OF_INVERSE);
    long forCovariance = Math.max(lags + 2L, inverted ? moments + 1 : 0);
    long needed =
        Math.max(
            leadIn + forCovariance,
            observables.stream().mapToInt(Observable::shortest).max().orElse(0));
    if (data.periods() < needed) {
      throw new ModelException(
          Text.format(
              "%s has %s, but %d are needed: %d go to filters and lags, and the covariance of %s"
                  + " with %d Newey-West lags takes %d. Use more data, or fewer lags or moments.",
              data.source(),
              Text.count(data.periods(), "usable row"),
              needed,
              needed - forCovariance,
              Text.count(moments, "moment"),
              lags,
              forCovariance));
    }
  }

  /** The share of a moment's long-run variance that S would capture, if it were an AR(1). */
  double captured(int moment) {
    double[][] series = {contributions[moment]};
    double[] centre = {values[moment]};
    // With one lag, S = Γ0 + Γ1.
    double rho =
        Samples.neweyWest(series, centre, 1)[0][0] / Samples.neweyWest(series, centre, 0)[0][0] - 1;
    double sum = 1;
    for (int v = 1; v <= lags; v++) {
      sum += 2 * (1 - v / (lags + 1.0)) * Math.pow(rho, v);
    }
    return sum * (1 - rho) / (1 + rho);
  }

  DMatrixRMaj covarianceAround(double[] centre) {
    return new DMatrixRMaj(Samples.neweyWest(contributions, centre, lags));
  }
}
