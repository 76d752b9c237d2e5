package dev.quintic.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.quintic.statistics.internal.Samples;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FilterTest {
  private static double[] walk(int length) {
    Random random = new Random(length);
    double[] y = new double[length];
    for (int t = 0; t < length; t++) {
      y[t] = (t == 0 ? 9 : y[t - 1]) + 0.005 + 0.01 * random.nextGaussian();
    }
    return y;
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 4, 5, 200, 100_000})
  void hpCycleMeetsTheFirstOrderConditions(int length) {
    double[] y = walk(length);
    double[] cycle = Filter.hp(1600).apply(y);
    // cycle = λ K'K trend, where K takes second differences.
    double[] expected = new double[length];
    for (int t = 2; t < length; t++) {
      double curvature =
          1600 * (y[t] - cycle[t] - 2 * (y[t - 1] - cycle[t - 1]) + y[t - 2] - cycle[t - 2]);
      expected[t] += curvature;
      expected[t - 1] -= 2 * curvature;
      expected[t - 2] += curvature;
    }
    assertThat(cycle).containsExactly(expected, within(1e-8));
  }

  @Test
  void hpScalesAWaveByItsGain() {
    double[] wave = IntStream.range(0, 1001).mapToDouble(t -> Math.cos(0.2 * (t - 500))).toArray();
    assertThat(Filter.hp(1600).apply(wave)[500])
        .isCloseTo(new Filter.HodrickPrescott(1600).gain(0.2), within(1e-10));
  }

  @Test
  void regressionFiltersMatchALeastSquaresSolver() {
    double[] y = walk(60);
    assertThat(Filter.linear().apply(y))
        .containsExactly(residual(y, 0, t -> new double[] {1, t}), within(1e-12));
    assertThat(Filter.hamilton(8, 4).apply(y))
        .containsExactly(
            residual(y, 11, t -> new double[] {1, y[t - 8], y[t - 9], y[t - 10], y[t - 11]}),
            within(1e-11));
  }

  private static double[] residual(double[] y, int from, IntFunction<double[]> row) {
    DMatrixRMaj x =
        new DMatrixRMaj(IntStream.range(from, y.length).mapToObj(row).toArray(double[][]::new));
    DMatrixRMaj left = new DMatrixRMaj(Arrays.copyOfRange(y, from, y.length));
    DMatrixRMaj slopes = new DMatrixRMaj(x.numCols, 1);
    CommonOps_DDRM.solve(x, left, slopes);
    CommonOps_DDRM.multAdd(-1, x, slopes, left);
    return left.data;
  }

  @Test
  void hamiltonSurvivesDependentRegressors() {
    double[] line = IntStream.range(0, 30).mapToDouble(t -> 2 + 0.1 * t).toArray();
    assertThat(Filter.hamilton(8, 4).apply(line)).containsExactly(new double[19], within(1e-13));
    assertThat(Filter.hamilton(8, 4).apply(new double[30])).containsOnly(0);
  }

  @Test
  void growthDiffersAndShortSeriesAreRefused() {
    assertThat(Filter.growth().apply(new double[] {1, 4, 6})).containsExactly(3, 2);
    assertThatThrownBy(() -> Filter.hamilton(8, 4).apply(new double[16]))
        .hasMessageContaining("at least 17 periods, but has 16");
  }

  @Test
  void neweyWestMatchesASumByHand() {
    // Deviations a = (1, -1, 2), b = (0, 1, 1); one lag has the weight 1/2.
    double[][] s = Samples.neweyWest(new double[][] {{2, 0, 3}, {0, 1, 1}}, new double[] {1, 0}, 1);
    assertThat(s[0])
        .containsExactly(new double[] {(6 - 3) / 3.0, (1 + 0.5 * (2 + 0)) / 3}, within(1e-15));
    assertThat(s[1][1]).isCloseTo((2 + 1) / 3.0, within(1e-15));
  }
}
