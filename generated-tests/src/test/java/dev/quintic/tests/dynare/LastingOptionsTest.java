package dev.quintic.tests.dynare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;

/**
 * Options that outlast their command, and files that go on after a failure. Answers are by hand.
 */
class LastingOptionsTest extends ModFileTest {
  /** The impact of e on p is 1 / (phi - rho), and phi must exceed 1. */
  private static final String RULE =
      """
      var r p; varexo e; parameters phi rho; phi = 1.5; rho = 0.5;
      model(linear); r = rho*r(-1) + e; phi*p = p(+1) + r; end;
      shocks; var e = 1; end;
      """;

  private double impact(String table) {
    return Irf.column(table(table), "p", "e")[0];
  }

  @Test
  void sweepGoesOnPastAPointWithoutSolution() {
    String sweep =
        """
        points = [0.5 1.5 2.5]; seen = 0;
        for j = 1:3
          set_param_value('phi', points(j));
          stoch_simul(order=1, irf=2, noprint, nomodelsummary);
          seen = 10*seen + info(1);
        end
        set_param_value('phi', seen);
        stoch_simul;
        """;
    assertThat(run(RULE + sweep).succeeded().err()).contains("m.mod:7", "indeterminacy");
    assertClose(new double[] {impact("irf"), impact("irf-2"), impact("irf-3")}, 1, 0.5, 1 / 399.5);
    assertClose(table("sweep").column("info"), 4, 0, 0, 0);
    assertClose(table("sweep").column("phi"), 0.5, 1.5, 2.5, 400);
  }

  @Test
  void failureStillEndsAFileThatDoesNotExpectIt() {
    run(RULE + "phi = 0.5; stoch_simul(noprint);").failed(1, "m.mod:4", "indeterminacy");
    run(RULE + "stoch_simul(noprint); phi = 0.5; stoch_simul(print);").failed(1, "indeterminacy");
    run(RULE + "try\nphi = 0.5; stoch_simul;\nphi = 9;\ncatch\nphi = 2.5;\nend\nstoch_simul;")
        .succeeded();
    assertClose(impact("irf"), 0.5);
  }

  @Test
  void thresholdAdmitsAGrowingRoot() {
    String text = RULE + "rho = 1.0005; stoch_simul(irf=2, qz_criterium=1.001, nomoments); check;";
    for (String command : List.of("run", "irf")) {
      on(text, command).succeeded();
      assertClose(impact("irf"), 1 / (1.5 - 1.0005));
    }
    run(RULE + "options_.qz_criterium = 0.4;\nstoch_simul;").failed(1, "m.mod:5", "stable");
  }

  @Test
  void seedThatIsSetAgainRepeatsTheDraws() {
    String loop =
        "for s = [1 2 1]\nset_dynare_seed(s)\nstoch_simul(periods=5, irf=0, nomoments);\nend";
    run(RULE + loop).succeeded();
    assertThat(table("paths").column("r"))
        .isEqualTo(table("paths-3").column("r"))
        .isNotEqualTo(table("paths-2").column("r"));
  }

  @Test
  void linearEquationsAreReportedAsAtOrderOne() {
    run(SHOWN
            + "a = 1; b = 1; shocks; var u = 0.0004; end; stoch_simul(relative_irf, irf=3);"
            + " stoch_simul(loglinear);")
        .succeeded();
    assertClose(Irf.column(table("irf"), "y", "u"), 100, 50, 25);
    assertClose(Irf.column(table("irf-2"), "y", "u"), 50, 25, 12.5);
  }

  @Test
  void homotopyStaysInForceAndTakesItsEndsWhereTheyStand() {
    String text =
        """
        a = 1; b = 3;
        homotopy_setup; a, 1, 2; end; steady(homotopy_mode=1, homotopy_steps=2);
        homotopy_setup; a, 2, b; end; b = 9; steady;
        endval; e = 4; end; homotopy_setup(from_initval_to_endval); end; steady;
        """;
    run(SHOWN + text).succeeded();
    assertClose(
        new double[] {value("steady", "x"), value("steady-2", "x"), value("steady-3", "x")},
        2,
        3,
        7);
  }

  @Test
  void extendedPathKeepsItsHorizonAndStartsFromTheCurrentLevels() {
    String model = "var p x; varexo e; model; x = 0.9*x(-1) + e; p = x^2 + 0.9*p(+1); end;\n";
    String twice = "extended_path(periods=2, solver_periods=3); extended_path(periods=2);";
    assertThat(run(model + "initval; x = 1; end;" + twice).succeeded().err())
        .contains("starts from the current values");
    double threePeriods = 0.81 * (1 + 0.729 + 0.729 * 0.729);
    assertThat(table("paths").column("p")[0]).isCloseTo(threePeriods, within(1e-6));
    assertClose(table("paths-2").column("p"), table("paths").column("p"));
    run(model + "options_.ep.stochastic.order = 1;\nextended_path(periods=2);")
        .failed(1, "m.mod:2", "options_.ep.stochastic.order");
  }
}
