package dev.quintic.tests.dynare;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The places where Dynare's language does not do what one would guess. Answers are by hand. */
class TrapsTest extends ModFileTest {
  private static final String LINEAR = SHOWN + "a = 1; b = 1;\n";

  /** y looks back and f looks ahead, so both ends of a path show. */
  private static final String PATH =
      """
      var y f; varexo g;
      model; y = 0.5*y(-1) + g; f = 0.5*f(+1) + g; end;
      """;

  private static final String SOLVE =
      "perfect_foresight_setup(periods=3); perfect_foresight_solver;";

  private double[] response(String table, String variable, String shock) {
    return Irf.column(table(table), variable, shock);
  }

  private double std(String variable) {
    return cell("moments", variable, "std");
  }

  @Test
  void trap01Powers() {
    assertClose(calibration("a = -2^2; b = 2^-1*3;"), -4, 1.5);
    assertClose(calibration("a = 2^-1^2;\nt = 2^-1^2;\nb = t;"), 0.5, 0.25);
    run(SHOWN + "a = 2^3^2;").failed(1, "m.mod:4", "a^(b^c)");
    on("var x y z; model; x = -2^2; y = 2^-1*3; z = 2^-x^2; end;", "steady").succeeded();
    assertClose(table("steady").column("value"), -4, 1.5, 1.0 / 65536);
  }

  @Test
  void trap02NumbersAreReal() {
    assertClose(calibration("a = 1/2 + .5 + 2. + 1d-1; b = (1 < 2) + (1 == 2);"), 3.1, 1);
    String model =
        "var x y; model; x = 1/2 + max(1,2)/4 + 1d-1; y = (x > 1)/2 + 100000*100000; end;";
    on(model, "steady").succeeded();
    assertClose(table("steady").column("value"), 1.1, 1e10 + 0.5);
  }

  @Test
  void trap03CaseMattersOnlyInNames() {
    String model = "VAR y Y pi e i; Parameters beta gamma; beta = 2; gamma = LN(EXP(3));\n";
    run(model + "MODEL; y = beta; Y = gamma; pi = LOG(y); e = ln(Y); i = 5; END; Steady;")
        .succeeded();
    assertClose(table("steady").column("value"), 2, 3, Math.log(2), Math.log(3), 5);
    run("var y; model; y = pi; end;").failed(1, "'pi' is not declared");
  }

  @Test
  void trap04Comments() throws IOException {
    assertClose(calibration("a = 1; % a = 2;\n/* /* */ b = 3; // b = 4;\n%{\na = 5;\n%}"), 5, 3);
    String latin = "// é\nvar y (long_name='5% // of'); model; y = 1; end;";
    Path file =
        Files.write(folder.resolve("latin.mod"), latin.getBytes(StandardCharsets.ISO_8859_1));
    on(file, "import").succeeded();
    assertThat(out().resolve("Latin.java")).content().contains("label = \"5% // of\"");
  }

  @Test
  void trap05LineEnds() {
    run(SHOWN + "b = 1;\ntmp = 1; a = 2;\nsteady;")
        .failed(1, "m.mod:5: This sets a MATLAB variable", "'a' has no value");
    // Dynare refuses the continuation; Quintic takes it, and says so.
    assertThat(run(SHOWN + "a = 1 + ...\n 2; b = 1\n + 1;\nsteady;").succeeded().err())
        .contains("m.mod:4: Dynare refuses '...'");
    assertClose(table("steady").column("value"), 3, 6, 2);
  }

  @Test
  void trap06UndeclaredNamesAreMatlab() {
    assertClose(calibration("t = 3;\na = t; b = 2*t;"), 3, 6);
    run("t = 3;\nvar y; model; y = t; end;").failed(1, "m.mod:2: 't' is not declared");
  }

  @Test
  void trap07MacrosAreBlindToComments() {
    assertClose(
        calibration("@#define n = 1\n/*\n@#define n = 2\n*/\n// @#define n = 3\na = @{n}; b = 0;"),
        2,
        0);
    run(SHOWN + "// @{missing}").failed(1, "m.mod:4", "'missing' is not defined");
  }

  @Test
  void trap08MacroSubstitutionIsTextual() {
    assertClose(
        calibration(
            "@#define q = -2\n@#define v = 1:3\na = @{q}^2; b = @{v[1]} + @{v[3]} + @{7/2};"),
        -4,
        7.5);
  }

  @Test
  void trap09StatementsRunInOrderOnce() {
    String text = SHOWN + "a = 1; b = 2*a; a = 7;\nsteady;\nset_param_value('a', 9)\nsteady;\n";
    run(text).succeeded();
    assertClose(table("steady").column("value"), 7, 14, 2);
    assertClose(table("steady-2").column("value"), 9, 18, 2);
    on(text + "stoch_simul;\na = 11;", "steady").succeeded();
    assertClose(table("steady").column("value"), 9, 18, 2);
    run(SHOWN + "a = 1; steady; b = 1;").failed(1, "'b' has no value");
  }

  @Test
  void trap10SteadyStateModelSetsParameters() {
    String block = "steady_state_model; t = a; t = t + 1; b = 10*t; x = a; y = 2*a; Y = b; end;\n";
    run(LINEAR + block + "steady;\na = 2;\nsteady;").succeeded();
    assertClose(value("steady", "Y"), 20);
    assertClose(value("steady-2", "Y"), 30);
    on(LINEAR + block, "steady --set a=4").succeeded();
    assertClose(value("steady", "Y"), 50);
  }

  @Test
  void trap11OmittedValues() {
    run(LINEAR + "initval; x = 3; end; resid;").succeeded();
    assertClose(table("residuals").column("residual"), 2, -1, -1);
    String block = "steady_state_model; x = a; y = 2*a; end; steady;";
    run(LINEAR + "initval; Y = 1; end;" + block).succeeded();
    assertClose(value("steady", "Y"), 1);
    run(LINEAR + block).failed(1, "steady_state_model", "m.mod:3: 'equation3' is here");
  }

  @Test
  void trap12ShockSize() {
    String shocks = "shocks; var e = 4; var u; stderr 3*a; var e, u = 3; end; a = 5;\n";
    run(LINEAR + shocks + "stoch_simul(order=1, irf=1);").succeeded();
    assertClose(std("x"), 2);
    assertClose(std("y"), 3 / Math.sqrt(0.75));
    assertClose(response("irf", "y", "e"), 1.5);
    String block = "steady_state_model; b = 7; x = a; y = 2*a; Y = b; end;\n";
    on(LINEAR + block + "shocks; var e; stderr b; end; stoch_simul(order=1);", "moments")
        .succeeded();
    assertClose(std("x"), 1);
    assertClose(std("y"), 0);
  }

  @Test
  void trap13ShocksAccumulate() {
    String shocks =
        "shocks; corr e, u = 0.5; var e = 4; var u = 9; end; shocks; var e = 16; end;\n";
    run(LINEAR
            + shocks
            + "stoch_simul(order=1, irf=1); shocks(overwrite); var u = 1; end; stoch_simul;")
        .succeeded();
    assertClose(response("irf", "y", "e"), 3.0 / 4);
    assertClose(cell("moments-2", "x", "std"), 0);
    on(LINEAR + shocks, "irf --order 1 --periods 1").succeeded();
    assertClose(response("irf", "y", "e"), 3.0 / 4);
  }

  @Test
  void trap14ImpulsesAreCholeskyColumns() {
    String shocks = "shocks; var e = 4; var u = 9; corr e, u = 0.5; end;\n";
    run(LINEAR
            + shocks
            + "stoch_simul(order=1, irf=2); shocks(overwrite); var u = 1; end; stoch_simul;")
        .succeeded();
    assertClose(response("irf", "x", "e"), 2, 0);
    assertClose(response("irf", "y", "e"), 1.5, 0.75);
    assertClose(response("irf", "x", "u"), 0, 0);
    assertClose(response("irf", "y", "u"), Math.sqrt(6.75), Math.sqrt(6.75) / 2);
    assertThat(Irf.shocks(table("irf-2"))).containsExactly("u");
  }

  @Test
  void trap15OptionsPersist() {
    String model = "var y; varexo e; model; y = 2*exp(e); end; shocks; var e = 0.04; end;\n";
    run(model + "stoch_simul; stoch_simul(order=1, irf=3); stoch_simul; stoch_simul(loglinear);")
        .succeeded();
    assertClose(value("moments", "y"), 2 * (1 + 0.04 / 2));
    assertThat(response("irf", "y", "e")).hasSize(40);
    assertClose(response("irf-3", "y", "e"), 0.4, 0, 0);
    assertClose(value("moments-4", "y"), Math.log(2));
    assertClose(response("irf-4", "y", "e"), 0.2, 0, 0);
  }

  @Test
  void trap16Timing() {
    String model =
        "var z y; varexo e; parameters r; r = 0.5;\n"
            + "model; z - r(-1)*z(-1) - e; y = z(1) + z(0); end;";
    assertThat(
            run(model + "shocks; var e = 1; end; stoch_simul(order=1, irf=2);").succeeded().err())
        .contains("m.mod:2: The lead or lag of the parameter 'r' is ignored");
    assertClose(response("irf", "y", "e"), 1.5, 0.75);
    run("var y; model; # t = y; y = t(+1); end;").failed(1, "# variable, which takes no lead");
    run("var y; model; y = (2*y)(+1); end;").failed(1, "Only a variable takes a lead or lag");
  }

  @Test
  void trap17PredeterminedVariables() {
    String model =
        "var k y; predetermined_variables k; varexo e; model; k(+1) = 0.5*k + e; y = k; end;";
    run(model + "shocks; var e = 1; end; stoch_simul(order=1, irf=3);").succeeded();
    assertClose(response("irf", "k", "e"), 1, 0.5, 0.25);
    assertClose(response("irf", "y", "e"), 0, 1, 0.5);
  }

  private static final String SHIFTED =
      """
      var late ahead c far; varexo e;
      model; late = e(-2); ahead = exp(e(+1)); c = 0.5*c(-1) + e; far = exp(c(+2)); end;
      shocks; var e = 0.04; end;
      stoch_simul(order=1, irf=4); stoch_simul(order=2, irf=0);
      """;

  @Test
  void trap18ShiftedShocks() {
    run(SHIFTED).succeeded();
    assertClose(response("irf", "late", "e"), 0, 0, 0.2, 0);
    assertClose(response("irf", "ahead", "e"), 0, 0, 0, 0);
    assertClose(value("moments", "ahead"), 1);
    assertClose(value("moments-2", "ahead"), 1 + 0.04 / 2);
  }

  @Test
  void trap19LongLeads() {
    on(SHIFTED, "simulate --order 2 --shocks", write("zero.csv", "e\n0\n")).succeeded();
    assertClose(table("paths").column("far"), 1 + 0.04 * (1 + 0.25) / 2);
    assertThat(table("paths").header()).containsExactly("period", "late", "ahead", "c", "far");
  }

  @Test
  void trap20LinearModelsHaveConstants() {
    String text =
        "var y; varexo e; model(linear); y = 1 + 0.5*y(-1) + e; end; initval; e = 2; end; shocks;"
            + " var e = 0.75; end; stoch_simul;";
    for (String command : List.of("run", "moments")) {
      on(text, command).succeeded();
      assertClose(value("moments", "y"), 6);
      assertClose(std("y"), 1);
    }
  }

  @Test
  void trap21LocalsAndSteadyStateOperator() {
    String model =
        "var y gap; varexo e; parameters a; a = 1;\n"
            + "model; # m = 2*a; y = m + 0.5*steady_state(y) + e; gap = y - steady_state(y);"
            + " end;\n";
    run(model + "a = 3; shocks; var e = 1; end; stoch_simul(order=1, irf=1);").succeeded();
    assertClose(value("moments", "y"), 12);
    assertClose(response("irf", "y", "e"), 1);
    assertClose(response("irf", "gap", "e"), 1);
  }

  @Test
  void trap22UnitRoots() {
    String model = "var y w; varexo e; model; y = y(-1) + e; w = 2*y; end; initval; y = 3; end;\n";
    run(model + "steady; check; shocks; var e = 1; end; stoch_simul(order=1, irf=3);").succeeded();
    assertClose(table("steady").column("value"), 3, 6);
    assertClose(response("irf", "y", "e"), 1, 1, 1);
  }

  @Test
  void trap23InitvalAndEndval() {
    String start = PATH + "initval; y = 8; f = 8; g = 1; end;\n";
    assertPath(start + SOLVE, "f", 8, 2.75, 3.5, 5, 8);
    assertPath(start + "endval; g = 2; end;" + SOLVE, "y", 8, 6, 5, 4.5, 8);
    assertClose(table("paths").column("g"), 1, 2, 2, 2, 2);
    assertPath(start + "steady; endval; g = 2; end; steady;" + SOLVE, "y", 2, 3, 3.5, 3.75, 4);
  }

  @Test
  void trap24HistvalAndDeterministicShocks() {
    String text =
        PATH
            + "initval; y = 2; f = 2; g = 1; end; histval; y(0) = 4; end; shocks; var g; periods"
            + " 2:3; values 5; end;\n";
    assertPath(text + SOLVE, "y", 4, 3, 6.5, 8.25, 2);
    assertClose(table("paths").column("f"), 0, 5, 8, 6, 2);
    assertClose(table("paths").column("g"), 0, 1, 5, 5, 1);
  }

  @Test
  void trap25Bounds() {
    String model =
        "var r m; varexo e; model; [mcp='r > 0'] r = 1 + e; m = max(1 + e, 0); end; steady;\n";
    String shock =
        "shocks; var e; periods 1:2; values -3; end; perfect_foresight_setup(periods=3);\n";
    assertThat(run(model + shock + "perfect_foresight_solver;").succeeded().err())
        .contains("without the option lmmcp");
    assertClose(table("paths").column("r"), 1, -2, -2, 1, 1);
    assertPath(model + shock + "perfect_foresight_solver(lmmcp);", "r", 1, 0, 0, 1, 1);
    on(model, "simulate --order 1 --shocks", write("e.csv", "e\n-3\n")).succeeded();
    assertClose(table("paths").column("m"), -2);
  }
}
