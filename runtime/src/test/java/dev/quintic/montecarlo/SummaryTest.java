package dev.quintic.montecarlo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.quintic.Centring;
import dev.quintic.estimation.Step;
import dev.quintic.montecarlo.Replication.Status;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;

/** The expected figures are worked out by hand. */
class SummaryTest {
  private static final Offset<Double> ROUNDING = within(1e-12);

  private static Step.Coefficient coefficient(double estimate, double se) {
    return new Step.Coefficient("a", estimate, se, Step.Status.INTERIOR);
  }

  private static Replication replication(
      Status status, double estimate, double se, double j, double p) {
    return new Replication(
        1,
        1,
        status,
        List.of(coefficient(estimate, se)),
        List.of(new Step.JTest(Centring.MODEL, j, 1, p)),
        0,
        1,
        List.of(),
        "");
  }

  @Test
  void figuresUseOnlyTheReplicationsThatAreOk() {
    Summary summary =
        Summary.of(
            Map.of("a", 2.0),
            List.of(
                replication(Status.OK, 1, 0.52, 0, 0.005),
                replication(Status.OK, 2, 1, 0, 0.03),
                replication(Status.OK, 3, 0.51, 0, 0.07),
                replication(Status.OK, 6, Double.NaN, 0, 0.5),
                replication(Status.UNCONVERGED, 100, 1, 0, 0),
                Replication.failed(6, 1, "no")));
    assertThat(summary.replications()).isEqualTo(6);
    assertThat(summary.used()).isEqualTo(4);
    Summary.Performance a = summary.parameter("a");
    // The errors are -1, 0, 1 and 4, and their squares have mean 4.5 and variance 59.
    assertThat(
            new double[] {
              a.mean(),
              a.median(),
              a.bias(),
              a.std(),
              a.biasSe(),
              a.rmse(),
              a.rmseSe(),
              a.medianSe()
            })
        .containsExactly(
            new double[] {
              3,
              2.5,
              1,
              Math.sqrt(14 / 3.0),
              Math.sqrt(14 / 12.0),
              Math.sqrt(4.5),
              Math.sqrt(59 / 4.0) / (2 * Math.sqrt(4.5)),
              0.52
            },
            ROUNDING);
    // 1.96 times 0.52 reaches the truth, and 1.96 times 0.51 does not.
    assertThat(a.coverage().count()).isEqualTo(3);
    assertThat(a.coverage().value()).isCloseTo(2 / 3.0, ROUNDING);
    assertThat(a.coverage().se()).isCloseTo(Math.sqrt(11 / 12.0) / 4, ROUNDING);
    assertThat(summary.rejections())
        .extracting(r -> r.rate().value())
        .containsExactly(0.25, 0.5, 0.75);
  }

  @Test
  void noReplicationGivesNoFigure() {
    Summary.Performance a =
        Summary.of(Map.of("a", 2.0), List.of(Replication.failed(1, 1, "no"))).parameter("a");
    assertThat(List.of(a.mean(), a.median(), a.rmse(), a.coverage().value()))
        .allMatch(x -> x.isNaN());
  }

  @Test
  void bootstrapIntervalsAreOrderStatistics() {
    // Of the estimates 1 to 79, the quantiles are the second from each end.
    List<Replication> all =
        IntStream.rangeClosed(1, 79).mapToObj(i -> replication(Status.OK, i, 4, i, 0.5)).toList();
    List<Step.Coefficient> original = List.of(coefficient(30, 2));
    Bootstrap bootstrap =
        Bootstrap.of(original, List.of(new Step.JTest(Centring.MODEL, 73, 1, 0)), all);
    Bootstrap.Interval a = bootstrap.intervals().get(0);
    assertThat(
            new double[] {
              a.se(), a.corrected(), a.lower(), a.upper(), a.studentLower(), a.studentUpper()
            })
        .containsExactly(
            new double[] {Math.sqrt(79 * 80 / 12.0), 20, 2, 78, 30 - 2 * 12, 30 + 2 * 7}, ROUNDING);
    assertThat(bootstrap.tests().get(0).p()).isCloseTo(8 / 80.0, ROUNDING);

    assertThat(Bootstrap.of(original, List.of(), all.subList(0, 39)).intervals().get(0).upper())
        .isEqualTo(39);
    assertThat(Bootstrap.of(original, List.of(), all.subList(0, 38)).intervals().get(0).upper())
        .isNaN();
  }
}
