package dev.quintic.estimation;

import static dev.quintic.estimation.Autoregression.moments;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.quintic.Centring;
import dev.quintic.Observation;
import dev.quintic.RequestException;
import dev.quintic.Weights;
import dev.quintic.estimation.internal.moments.DataMoments;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The data's side of inference, and the weightings that it is asked for. */
class DataMomentsTest {
  private static final Weighting PLAIN = Weighting.of(Weights.IDENTITY).withLags(0);

  private static DataMoments of(double[] y, Weighting weighting, String... written) {
    return new DataMoments(
        Autoregression.Y, moments(written), weighting, Dataset.of(Map.of("y", y)));
  }

  @Test
  void aRatioAndASumHaveTheVariancesOfTheDeltaMethod() {
    // With m = E y = 3 and s = E y² = 12.5, each period contributes the gradient times its gaps.
    double[] y = {1, 2, 3, 6};
    DataMoments data = of(y, PLAIN, "mean(y*y)/mean(y)", "3*mean(y) + mean(y*y)*2 + 1");
    assertThat(data.values).containsExactly(new double[] {12.5 / 3, 35}, within(1e-14));
    double[][] gradients = {{-12.5 / 9, 1 / 3.0}, {3, 2}};
    for (int i = 0; i < 2; i++) {
      double[] by = gradients[i];
      double variance =
          Arrays.stream(y).map(v -> Math.pow(by[0] * (v - 3) + by[1] * (v * v - 12.5), 2)).sum()
              / 4;
      assertThat(data.covariance.get(i, i)).isCloseTo(variance, within(1e-11));
    }
  }

  @Test
  void aCorrelationIsOneMomentInEitherOrder() {
    assertThat(Moment.parse("corr(a, b(-1))")).isEqualTo(Moment.parse("corr(b(-1), a)"));
    assertThat(Moment.product(List.of("a", "b"), List.of(0, 2)).name()).isEqualTo("a*b(-2)");
  }

  @Test
  void theCapturedShareIsThatOfAnAutoregression() {
    // Γ0 = 1 and Γ1 = 1/4, so two lags give 1 + 2 (2/3) / 4 + 2 (1/3) / 16 of (1 + ρ) / (1 - ρ).
    double[] y = {1, 1, -1, -1};
    assertThat(of(y, PLAIN.withLags(2), "y").captured(0))
        .isCloseTo((1 + 1 / 3.0 + 1 / 24.0) * 3 / 5, within(1e-14));
  }

  @Test
  void aMomentIsConstantOnlyIfItVariesByRounding() {
    assertThatThrownBy(() -> of(new double[] {1e9, Math.nextUp(1e9), 1e9}, PLAIN, "y"))
        .hasMessageContaining("no sampling variance");
    assertThat(of(new double[] {1e-20, 3e-20}, PLAIN, "y").covariance.get(0))
        .isCloseTo(1e-40, within(1e-54));
  }

  /** A difference and a lag of 2 take three rows, and there are four moments. */
  @ParameterizedTest
  @CsvSource({"DIAGONAL, 0, 5", "DIAGONAL, 6, 11", "OPTIMAL, 0, 8", "DIAGONAL_OF_INVERSE, 0, 8"})
  void theRowsThatAreAskedForAreJustEnough(Weights weights, int lags, int needed) {
    Function<Integer, DataMoments> on =
        rows ->
            new DataMoments(
                List.of(Observable.of("y", "y", Observation.DIFFERENCE)),
                moments("y", "y^2", "y^3", "y*y(-2)"),
                Weighting.of(weights).withLags(lags),
                Autoregression.data(1, rows));
    assertThat(on.apply(needed).rows).isEqualTo(needed - 3);
    assertThatThrownBy(() -> on.apply(needed - 1))
        .hasMessageContaining("but " + needed + " are needed: 3 go to filters and lags");
  }

  @Test
  void aWeightingWithASettingThatWouldBeIgnoredIsRefused() {
    List<Double> one = List.of(1.0);
    Weighting optimal = Weighting.of(Weights.IDENTITY, Weights.OPTIMAL);
    List<ThrowingCallable> faulty =
        List.of(
            Weighting::of,
            () -> Weighting.of(Weights.GIVEN),
            () -> new Weighting(List.of(Weights.OPTIMAL), one, 0, Centring.MODEL, 0),
            () -> optimal.withLags(-1),
            () -> optimal.iterated(-1),
            () -> optimal.withCentring(Centring.SAMPLE).iterated(1),
            () -> Weighting.of(Weights.OPTIMAL, Weights.IDENTITY).iterated(1),
            () -> new Weighting(List.of(Weights.GIVEN), one, 1, Centring.MODEL, 0));
    faulty.forEach(call -> assertThatThrownBy(call).isInstanceOf(RequestException.class));
  }
}
