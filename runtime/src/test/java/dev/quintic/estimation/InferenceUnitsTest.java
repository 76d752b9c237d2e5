package dev.quintic.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.quintic.Weights;
import dev.quintic.estimation.Step.Status;
import dev.quintic.estimation.internal.inference.Sandwich;
import dev.quintic.estimation.internal.moments.Matrices;
import dev.quintic.estimation.internal.moments.WeightRoot;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What counts as no effect, and as no gap, must not depend on the units of the moments. */
class InferenceUnitsTest {
  private static DMatrixRMaj covariance(double unit) {
    return Matrices.of(3, 3, (i, j) -> unit * unit * (i == j ? 1 : 0.3));
  }

  /** Two parameters move the first two of three moments, by these many standard deviations. */
  private static Sandwich inference(double unit, double[][] effects) {
    return new Sandwich(
        Matrices.of(3, 2, (i, j) -> i < 2 ? unit * effects[i][j] : 0),
        WeightRoot.of(Weights.DIAGONAL, covariance(unit), List.of()),
        covariance(unit),
        new Status[] {Status.INTERIOR, Status.INTERIOR},
        new double[] {1, 1},
        0.01);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-9, 1, 1e9})
  void anEffectOfTheSizeOfRoundingIdentifiesNothing(double unit) {
    assertThat(inference(unit, new double[][] {{1e-6, 0}, {0, 1e-8}}).status)
        .containsExactly(Status.INTERIOR, Status.UNIDENTIFIED);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-9, 1, 1e9})
  void onlyAGapThatIsForcedToZeroHasNoError(double unit) {
    double[] errors =
        inference(unit, new double[][] {{0.3, 0.7}, {1.1, -0.9}}).gapErrors(covariance(unit));
    assertThat(errors[0]).isNaN();
    assertThat(errors[1]).isNaN();
    assertThat(errors[2]).isCloseTo(0.1 * unit, withinPercentage(1e-10));
  }

  @Test
  void withAsManyParametersAsMomentsThereIsNothingToTest() {
    EstimationSettings exact =
        Autoregression.USUAL.withMoments(Autoregression.moments("y*y", "y*y(-1)"));
    assertThat(Autoregression.estimate(exact, Autoregression.data(1, 201)).get(1).tests())
        .isEmpty();
  }
}
