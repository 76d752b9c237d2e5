package dev.quintic.tests.dynare;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

/** The values that a file implies for expectations and long lags. Answers are by hand. */
class PastAndForecastsTest extends ModFileTest {
  /** log(E x - 5) has no value near 0, so only the implied start finds the root x = 6. */
  private static final String FORECAST =
      """
      var x; parameters a; a = 5;
      model; # gap = x(+1) - a; log(EXPECTATION(-1)(gap*EXPECTATION(-1)(x)) - a) = 0; end;
      """;

  @Test
  void expectationsStartAtWhatInitvalImplies() {
    // x (x - 5) = 6 at x = 6 and at x = -1.
    run(FORECAST + "initval; x = 6; end; resid; steady; initval; x = -1.1; end; steady;")
        .succeeded();
    assertClose(table("residuals").column("residual"), 0);
    assertClose(value("steady", "x"), 6);
    assertClose(value("steady-2", "x"), -1);
    on(FORECAST + "initval; x = -1.1; end;", "steady").succeeded();
    assertClose(value("steady", "x"), -1);
    run(FORECAST + "steady_state_model; x = a + 1; end; resid; steady;").succeeded();
    assertClose(table("residuals").column("residual"), 0);
    assertClose(value("steady", "x"), 6);
  }

  @Test
  void pathTakesTheOldForecastFromInitval() {
    String model =
        """
        var s w; model; s = 0.5*s(-1); w = 0.5*w(+1) + EXPECTATION(-1)(s); end;
        """;
    String solve = "perfect_foresight_setup(periods=3); perfect_foresight_solver;";
    assertPath(model + "initval; s = 8; end; endval; s = 0; end;" + solve, "w", 0, 9.25, 2.5, 1, 0);
    run(model + "histval; s(0) = 8; end;" + solve).succeeded();
    assertClose(table("paths").column("w"), 0, 1.25, 2.5, 1, 0);
    assertThat(table("paths").header()).containsExactly("period", "s", "w");
  }

  @Test
  void exogenousHistoryMayVary() {
    String text =
        """
        var y; varexo g;
        model; y = 0.5*y(-1) + g(-1) + g(-2) + g(-3); end;
        histval; y(0) = 0; g(0) = 3; g(-1) = 2; g(-2) = 1; end;
        """;
    assertPath(text + "simul(periods=4);", "y", 0, 6, 8, 7, 3.5, 0);
    run(text + "stoch_simul(order=1, periods=4, nomoments, irf=0);").succeeded();
    assertClose(table("paths").column("y"), 6, 8, 7, 3.5);
  }
}
