package dev.quintic.estimation.internal.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.quintic.statistics.internal.Samples;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RemainderTest {
  /** A period that is left out adds nothing to S, just as one that lies on the centre. */
  @ParameterizedTest
  @CsvSource({"0, 0, 4", "10, 7, 4", "26, 7, 0", "26, 7, 40"})
  void windowSumsGiveNeweyAndWestsCovarianceAroundAnyCentre(int first, int length, int lags) {
    Random random = new Random(1);
    double[][] series = {random.doubles(30).toArray(), random.doubles(30).toArray()};
    double[] centre = {0.2, 0.9};
    Remainder remainder = new Remainder(series, lags, first, length);
    for (int t = first; t < first + length; t++) {
      series[0][t % 30] = centre[0];
      series[1][t % 30] = centre[1];
    }
    double[] expected =
        Arrays.stream(Samples.neweyWest(series, centre, lags))
            .flatMapToDouble(Arrays::stream)
            .map(entry -> entry * 30 / (30 - length))
            .toArray();
    assertThat(remainder.covarianceAround(centre).data).containsExactly(expected, within(1e-13));
  }
}
