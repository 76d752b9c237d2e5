package dev.quintic.tests.dynare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.quintic.tests.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Parts of the language beyond the traps. Answers are closed forms. */
class LanguageFeaturesTest extends ModFileTest {
  @Test
  void javaKeywordsAndHostileTextStayNamesAndText() {
    String text =
        """
        var double class new_ new (long_name='"); System.exit(1); // \\u000a */') _ Math;
        varexo final; parameters int Double changes;
        int = 2; Double = 3; changes = int/Double;
        model;
        # eq = int; # wait = eq*Double;
        [name='*/ "\\u0022', note='\\u000a int x;'] double = wait + final;
        [name='lead'] class = double(+1);
        [name='lead'] new = 1; new_ = 2; _ = changes; Math = exp(0);
        end;
        steady_state_model; long = int*Double; double = long; class = long; new = 1; new_ = 2;
        _ = changes; Math = 1; end;
        """;
    on(text, "steady --set int=4").succeeded();
    assertThat(table("steady").byName().keySet())
        .containsExactly("double", "class", "new_", "new", "_", "Math");
    assertClose(table("steady").column("value"), 12, 12, 2, 1, 4.0 / 3, 1);
  }

  @Test
  void trendsAreDividedOut() {
    // Brock and Mirman: K(t) = alpha beta K(t-1)^alpha A(t)^(1-alpha), so k = (alpha beta /
    // g^alpha)^(1/(1-alpha)).
    String text =
        """
        parameters alpha beta gbar; alpha = 0.3; beta = 0.9; gbar = 1.1;
        var g; varexo e; trend_var(growth_factor=g) A; log_trend_var(log_growth_factor=log(g)) Z;
        var(deflator=A) k c; var(log_deflator=Z) logk; var growth;
        model;
        g = gbar*exp(e);
        c + k = k(-1)^alpha*A^(1-alpha);
        1/c = beta*alpha*k^(alpha-1)*A(+1)^(1-alpha)/c(+1);
        logk - Z = log(k/A);
        growth = logk - logk(-2);
        end;
        initval; g = 1; k = 0.2; c = 0.4; end;
        """;
    on(text, "steady").succeeded();
    assertClose(value("steady", "k"), Math.pow(0.27 / Math.pow(1.1, 0.3), 1 / 0.7));
    assertClose(value("steady", "growth"), 2 * Math.log(1.1));
  }

  @Test
  void operatorsAndStaticEquations() {
    String text =
        """
        var z surprise change walk h; varexo e;
        model;
        z = 0.5*z(-1) + e; surprise = z - expectation(-1)(z); change = diff(z);
        [static] walk = 5; [dynamic] walk = walk(-1) + e;
        h = asinh(sinh(z)) + atanh(tanh(z)) + acosh(cosh(2 + z)) + cbrt(8) + sign(-3);
        end;
        """;
    on(text, "simulate --order 1 --shocks", write("e.csv", "e\n1\n0\n")).succeeded();
    assertClose(table("paths").column("surprise"), 1, 0);
    assertClose(table("paths").column("change"), 1, -0.5);
    assertClose(table("paths").column("walk"), 6, 6);
    assertClose(table("paths").column("h"), 6, 4.5);
  }

  @Test
  void longSumsAndDeepLocalsCompile() {
    String text =
        """
        var y z; model;
        # t0 = z;
        @#for i in 1:60
        # t@{i} = (t@{i-1} + t@{i-1})/2;
        @#endfor
        z = 2;
        y = t60
        @#for i in 1:3000
          - @{i}*z
        @#endfor
        ; end;
        """;
    on(text, "steady").succeeded();
    assertClose(value("steady", "y"), 2 - 3000.0 * 3001);
  }

  @Test
  void backwardModelWithoutSteadyStateFollowsItsRecursion() {
    String text =
        """
        var s i; varexo b;
        model; s = s(-1) - b*i(-1)*s(-1); i = 0.7*i(-1) + b*i(-1)*s(-1); end;
        initval; s = 0.9999; i = 0.0001; b = 0.9; end;
        rates = linspace(1, 0.5, 11);
        mshocks; var b; periods 10:20; values (rates); end;
        simul(periods=80);
        """;
    on(text, "foresight").succeeded();
    double s = 0.9999;
    double i = 0.0001;
    for (int t = 1; t <= 80; t++) {
      double infected = 0.9 * (t < 10 || t > 20 ? 1 : 1 - 0.05 * (t - 10)) * i * s;
      s -= infected;
      i = 0.7 * i + infected;
      assertThat(table("paths").column("i")[t]).isCloseTo(i, within(1e-9));
    }
  }

  @Test
  void historyReachesBackAsFarAsTheLags() {
    String text =
        """
        var y; varexo x; model; y = 0.5*y(-3) + x(-2); end;
        histval; y(0) = 2; y(-2) = 8; x(0) = 10; x(-1) = 20; end;
        simul(periods=3);
        """;
    run(text).succeeded();
    assertClose(table("paths").column("y"), 2, 24, 10, 1, 0);
  }

  @Test
  void laterStatementsReadTheSteadyState() {
    String text =
        SHOWN + "a = 1; b = 0; steady;\nset_param_value('b', oo_.steady_state(2) + 1);\na = y;\n";
    on(text, "steady").succeeded();
    assertClose(table("steady").column("value"), 2, 4, 3);
  }

  @Test
  void homotopyEndsAtItsFinalValues() {
    String text =
        "a = 1; b = 1; homotopy_setup; a, 5; e, 0, 2; end; steady(homotopy_mode=1,"
            + " homotopy_steps=4);";
    run(SHOWN + text).succeeded();
    assertClose(table("steady").column("value"), 7, 10, 1);
  }

  @Test
  void setActsAsIfTheFileWereEdited() {
    for (String command : List.of("steady", "run")) {
      on(SHOWN + "a = 1;\nb = 2*a;\nsteady;", command + " --set a=3").succeeded();
      assertClose(table("steady").column("value"), 3, 6, 6);
    }
    on(SHOWN + "a = 1;\nb = 2*a;", "steady --set b=5").succeeded();
    assertClose(value("steady", "Y"), 5);
    on(SHOWN + "a = 1; b = 1; steady;", "run --set aa=1").failed(2, "Did you mean 'a'?");
  }

  @Test
  void processorsMistakeIsPlacedInTheIncludedFile() {
    write("part.inc", "\n\np = 2;\n");
    on("var x y; parameters p; p = 2;\nmodel; x = y;\n@#include \"part.inc\"\nend;", "steady")
        .failed(1, "part.inc:3: ");
  }

  @Test
  void importKeepsNamesLabelsAndTagsAndNeverOverwritesEdits() throws IOException {
    String text =
        """
        var c $C_t$ (long_name='Consumption'); parameters beta r;
        beta = 0.5; r = 1/beta - 1;
        model; [name='Euler equation'] c = r; end;
        """;
    on(text, "import").succeeded();
    Path java = out().resolve("M.java");
    assertThat(java)
        .content()
        .contains(
            "@Variable(label = \"Consumption\", latex = \"C_t\") double c;",
            "@Parameter double r = 1 / beta - 1;",
            "@Equation(name = \"Euler equation\")\n  double eulerEquation() {");
    Files.writeString(java, "edited");
    Run.of("import", folder.resolve("m.mod"), "--out", out()).failed(2, "--force");
    assertThat(java).hasContent("edited");
  }
}
