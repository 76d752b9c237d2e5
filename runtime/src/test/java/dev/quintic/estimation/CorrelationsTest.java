package dev.quintic.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.quintic.Weights;
import dev.quintic.estimation.internal.moments.DataMoments;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The moment set of correlations, against direct sums and textbook variances. */
class CorrelationsTest {
  private static final List<Observable> OBSERVED = List.of(Observable.of("y"), Observable.of("c"));

  private static DataMoments of(double[] y, double[] c, int lag) {
    return new DataMoments(
        OBSERVED,
        Moment.correlations(OBSERVED, true, true, List.of(lag)),
        Weighting.of(Weights.IDENTITY).withLags(4),
        Dataset.of(Map.of("y", y, "c", c)));
  }

  @Test
  void eachMomentIsWhatItsNameSays() {
    List<Moment> moments = Moment.correlations(OBSERVED, true, true, List.of(2));
    assertThat(moments)
        .extracting(Moment::name)
        .containsExactly(
            "mean(y)",
            "mean(c)",
            "log(var(y))",
            "atanh(corr(y, c))",
            "log(var(c))",
            "log(msd(y, 2))",
            "log(msd(c, 2))");
    assertThat(moments).allMatch(moment -> Moment.parse(moment.name()).equals(moment));
    // Over the last six periods, y is 4 ± 2 or 4, and c is 2 ± 1 or 2.
    double[] y = {9, 0, 2, 4, 6, 6, 4, 2};
    double[] c = {5, 5, 1, 2, 3, 3, 1, 2};
    double correlation = 6 / Math.sqrt(16 * 4);
    assertThat(of(y, c, 2).values)
        .containsExactly(
            new double[] {
              4,
              2,
              Math.log(16 / 6.0),
              0.5 * Math.log((1 + correlation) / (1 - correlation)),
              Math.log(4 / 6.0),
              Math.log((49 + 16 + 16 + 4 + 4 + 16) / 6.0),
              Math.log((16 + 9 + 4 + 1 + 4 + 1) / 6.0)
            },
            within(1e-14));
  }

  @Test
  void noiseHasTheTextbookVariancesAtAnyMean() {
    int t = 100_000;
    double[] common = Autoregression.path(0, 1, 1, 0, t);
    double[] own = Autoregression.path(0, 1, 1, 1, t);
    DataMoments data =
        of(
            Arrays.stream(common).map(e -> 1000 + e).toArray(),
            IntStream.range(0, t).mapToDouble(i -> common[i] + own[i]).toArray(),
            1);
    assertThat(data.covariance.get(2, 2)).isCloseTo(2, withinPercentage(5));
    assertThat(data.covariance.get(3, 3)).isCloseTo(1, withinPercentage(5));
    // Squared differences have variance 2 and a first autocovariance of 1/2, which four lags weigh
    // by 4/5.
    assertThat(data.covariance.get(5, 5)).isCloseTo(2.8, withinPercentage(5));
  }
}
