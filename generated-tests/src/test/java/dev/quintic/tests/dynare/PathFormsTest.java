package dev.quintic.tests.dynare;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

/** Less common ways to describe a path or a steady state. Answers are by hand. */
class PathFormsTest extends ModFileTest {
  private static final String PLAIN =
      "var y; varexo g; model; y = 0.5*y(+1) + g; end;\ninitval; g = 2; y = 4; end;\n";

  @Test
  void overlappingFactorsCompoundWithAWarning() {
    String text =
        PLAIN
            + "mshocks; var g; periods 1:2; values 1.5; end;\n"
            + "mshocks; var g; periods 2:3; values 2; end;\n";
    assertThat(run(text + "simul(periods=4, homotopy_initial_step_size=0.5);").succeeded().err())
        .contains("m.mod:4: 'g'", "Dynare 6");
    assertClose(table("paths").column("g"), 2, 3, 6, 4, 2, 2);
  }

  @Test
  void factorsOfTheOldLevelAndAnEndAtRest() {
    String text =
        PLAIN
            + "endval; g = 5; end; mshocks(relative_to_initval); var g; periods 1; values 1.5;"
            + " end;";
    run(text + "perfect_foresight_setup(periods=2, endval_steady); perfect_foresight_solver;")
        .succeeded();
    assertClose(table("paths").column("y"), 4, 8, 10, 10);
  }

  @Test
  void differencedLeadsEndWithoutChange() {
    // y(T + 1) = y(T) makes y = 2 g, whatever endval says of y.
    String text =
        PLAIN + "model_options(differentiate_forward_vars); endval; g = 5; end; simul(periods=2);";
    assertPath(text, "y", 4, 10, 10, 4);
  }

  @Test
  void complementaritySolverEnforcesBounds() {
    String model = "var r; varexo e; model; [mcp='r > 0'] r = 1 + e; end;\n";
    String shock = "steady; shocks; var e; periods 1; values -3; end;";
    assertPath(
        model + shock + "simul(periods=2, stack_solve_algo=7, solve_algo=10);", "r", 1, 0, 1, 1);
    run(model + "initval; e = -3; r = 1; end; steady(solve_algo=10);").succeeded();
    assertClose(value("steady", "r"), 0);
  }

  @Test
  void pathObeysTheDynamicEquationAlone() {
    String model = "var y; varexo e; model; [static] y = 0; [dynamic] y = y(-1) + e; end;\n";
    assertPath(model + "initval; y = 1; end; simul(periods=4);", "y", 1, 1, 1, 1, 1, 1);
  }

  @Test
  void staticEquationMustLeaveTheDynamicOneAtRest() {
    String text =
        "var y; varexo e; model; [static] y = 0;\n[dynamic] y = y(-1) + 0.1 + e; end;\nsteady;";
    for (String command : List.of("run", "irf --order 1")) {
      on(text, command).failed(1, "m.mod:2", "-0.1", "[dynamic]");
    }
  }

  @Test
  void firstUndefinedFormulaIsNamed() {
    String text =
        """
        var c k; parameters r; r = -2; model; c = k; k = r^0.5; end;
        steady_state_model; unused = log(r); rental = r/4;
        intensity = 2*rental^0.5;
        k = intensity; c = k; end; steady;
        """;
    for (String command : List.of("run", "steady")) {
      on(text, command).failed(1, "m.mod:3", "'intensity' NaN", "(-0.5)^(0.5)");
    }
  }
}
