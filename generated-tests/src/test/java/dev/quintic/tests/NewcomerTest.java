package dev.quintic.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.quintic.cli.TestCompiler;
import dev.quintic.model.CompiledModel;
import dev.quintic.steady.SteadyPoint;
import dev.quintic.steady.SteadySolver;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What an economist who does not know Java tries first. */
class NewcomerTest {
  private static final String MODEL =
      """
      @Model public class Mine {
        @Parameter double rho = 0.5, mean = 2;
        @Variable double x, y;
        @Shock double e;
        @Equation double law() { return eq(x, (1 - rho) * mean + rho * lag(x) + e); }
        @Equation double level() { return eq(y, pow(x, 2)); }
      }
      """;

  @TempDir Path folder;

  private Path write(String text) throws IOException {
    return Files.writeString(folder.resolve("Mine.java"), text);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "pow(x, 2) | x ** 2 | pow(base, exponent)",
        "(1 - rho) * mean | (1 - rho) mean | needs its *, before: mean",
        "(1 - rho) * mean | (1 - rho)(mean) | needs its *, before: (mean)",
        "1 - rho | 1 − rho | Type this sign anew",
        "double x, y | x, y | Write double",
        "double x, y | double x y | commas",
        "0.5 | 0,5 | take a point",
        "x, y; | x, y, long; | keeps the word 'long'",
        "+ e); | + e; | do not pair up",
        "rho = 0.5 | rho = mean / 4 | after those from which",
        "@Shock double e; | @Shock double e; Object filter = HP; | import static"
            + " dev.quintic.Detrending.*"
      })
  void aSlipOfSyntaxGetsOneMessageWithItsCure(String right, String wrong, String cure)
      throws IOException {
    Run.of("steady", write(TestCompiler.IMPORTS + MODEL.replace(right, wrong)))
        .failed(1, "has 1 mistake", cure);
  }

  @Test
  void aMatlabCommentIsRecognised() throws IOException {
    Run.of("steady", write(TestCompiler.IMPORTS + "% My model\n" + MODEL))
        .failed(1, "starts with //");
  }

  @Test
  void aConstantOfTwoImportsIsExplained() throws IOException {
    String both = TestCompiler.IMPORTS + "import static dev.quintic.Observation.*;\n";
    Run.of("steady", write(both + MODEL.replace("@Variable", "@Variable(transform = LOG)")))
        .failed(1, "as in Transform.LOG");
  }

  @Test
  void missingImportsAreOneMistake() throws IOException {
    Run.of("steady", write(MODEL))
        .failed(1, "has 1 mistake", "import static dev.quintic.Quintic.*;");
  }

  @Test
  void aModelWithoutItsCommandOrItsEndingIsRecognised() throws IOException {
    write(MODEL);
    Run.of("steady", folder.resolve("Mine")).failed(2, "Mine.java'?");
    Run.of("model.mod").failed(2, "run model.mod");
  }

  @Test
  void theNameOfAnArrayChoosesItsElements() {
    Run.of("steady MultiCountry --variables k --out", folder).succeeded();
    assertThat(Figures.read(folder.resolve("steady.csv")).byName()).containsOnlyKeys("k1", "k2");
    Run.of("solve GrowthRbcAssets --variables m").failed(2, "'m' is a derived series");
  }

  @Test
  void momentsPairDataAsTheEstimationDoes() throws IOException {
    Path data =
        Files.writeString(
            folder.resolve("data.csv"),
            IntStream.range(0, 40)
                .mapToObj(t -> t % 2 + 1 + "\n")
                .collect(Collectors.joining("", "gdp\n", "")));
    Path model =
        write(
            TestCompiler.IMPORTS
                + "@Estimation(data = \"data.csv\") @Estimate(name = \"rho\") @Observe(variable ="
                + " \"x\", column = \"gdp\")"
                + MODEL);
    Run.of(
            "moments",
            model,
            "--units",
            "level",
            "--filter",
            "none",
            "--data",
            data,
            "--out",
            folder)
        .succeeded();
    assertThat(Figures.read(folder.resolve("data-moments.csv")).byName())
        .containsExactly(Map.entry("x", 1.5));
  }

  @Test
  void oldDynareSpellingsPassWithoutANote() throws IOException {
    Path file = Files.writeString(folder.resolve("old.mod"), "var x; model; x = 2; end; resid(1);");
    Run run = Run.of("run", file).succeeded();
    assertThat(run.out()).contains("-2");
    assertThat(run.err()).doesNotContain("Note");
  }

  @Test
  void aSteadyStateThatSetsOneElementLeavesTheOthersFree() throws IOException {
    Path model =
        write(
            TestCompiler.IMPORTS
                + """
                @Model public class Mine {
                  final int N = 2;
                  @Parameter double[] cost = {3, 4};
                  @Variable double[] x = new double[N];
                  @Equation double[] demand() { return each(N, j -> eq(x[j], 1 / cost[j])); }
                  @SteadyState void rest() { cost[N - 1] = 2 * cost[0]; }
                }
                """);
    Run.of("steady", model, "--set", "cost1=5", "--out", folder).succeeded();
    assertThat(Figures.read(folder.resolve("steady.csv")).column("value"))
        .containsExactly(new double[] {0.2, 0.1}, within(1e-12));
    Run.of("steady", model, "--set", "cost2=5").failed(2, "the steady state determines it");
  }

  @Test
  void debtWithAUnitRootStaysAtItsGuess() throws IOException {
    String economy =
        """
        @Model public static class Mine {
          @Parameter double r = 0.04, income = 2, beta = 1 / (1 + r);
          @Variable double d = 5;
          @Variable(transform = LOG) double c, lambda;
          @Shock(std = 0.01) double e;
          @Equation double budget() { return eq(d, (1 + r) * lag(d) + c - income - e); }
          @Equation double utility() { return eq(lambda, pow(c, -2)); }
          @Equation double euler() { return eq(lambda, beta * (1 + r) * lead(lambda)); }
        }
        """;
    CompiledModel model = TestCompiler.nestedModels(economy).get("Mine");
    SteadyPoint steady = SteadySolver.solve(model.parameters());
    assertThat(steady.guessed()).containsExactly("d");
    // At rest, c = income - r d.
    assertThat(steady.level("c")).isCloseTo(1.8, within(1e-12));
    assertThat(SteadySolver.solve(model.parameters().with("income", 3), steady).level("c"))
        .isCloseTo(2.8, within(1e-12));

    Path file = write(TestCompiler.IMPORTS + economy.replace("static ", ""));
    assertThat(Run.of("steady", file).succeeded().err()).contains("not unique", "leave d open");
    assertThat(Run.of("irf", file, "--method", "extended-perturbation").succeeded().err())
        .contains("A unit root");
  }
}
