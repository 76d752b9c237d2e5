package dev.quintic.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.quintic.cli.TestCompiler;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Every command, under every method, on every feature. Each model has a variable y with a closed
 * form in x, and carries it as derived series: {@code exact}, {@code riskless} for the extended
 * path, and {@code slack} for a method that ignores bounds.
 */
class MatrixTest {
  private static final List<String> METHODS =
      List.of("perturbation", "pruned", "extended-path", "extended-perturbation", "projection");

  /**
   * Order 5 leaves x^6 / 720, and the extended path stops at residuals of 1e-6. The effects to be
   * told apart, of risk, skewness and the bound, are all above 2e-5.
   */
  private static final double TOLERANCE = 2e-6;

  private static final String SHARED =
      """
      @Estimation(simulatedPeriods = 200, tau = 2, weights = Weights.DIAGONAL, moments = {"autocorr(y, 1)"})
      @Estimate(name = "rho", start = 0.4, lower = 0, upper = 0.9)
      @Observe(variable = "y", column = "y", as = Observation.OBSERVED)
      @Observe(variable = "exact", column = "exact", as = Observation.OBSERVED)
      @Observe(variable = "riskless", column = "riskless", as = Observation.OBSERVED)
      @Observe(variable = "slack", column = "slack", as = Observation.OBSERVED)
      @Model(order = 5) public class NAME {
        @Parameter double rho = 0.5;
        @Variable double x;
        @Shock(std = 0.03) double e;
        @Equation double law() { return eq(x, rho * lag(x) + e); }
        @Series double m() { return exp(-x); }
        @Scenario(periods = 40) void slump(Changes changes) { changes.temporary("e", 3, 3, -0.06); }
      """;

  private enum Feature {
    // Log utility and full depreciation: a share alpha beta of output is saved.
    TREND(
        """
        @Variable(transform = LOG, trend = "g") double y;
        @Variable(transform = LOG) double k, g;
        @Equation double growth() { return eq(g, exp(0.01 + x)); }
        @Equation double goods() { return eq(y + g * k, output()); }
        @Equation double euler() { return eq(1 / y, 0.9 / g * lead(0.3 * output() / lag(k) / y)); }
        double output() { return pow(lag(k), 0.3) * pow(g, 0.7); }
        @Series(trend = "g") double exact() { return (1 - 0.27) * output(); }
        @Series(trend = "g") double riskless() { return exact(); }
        @Series(trend = "g") double slack() { return exact(); }
        """),
    SKEWED(
        """
        @Variable double y = 1;
        @ShockDistribution void shocks(Innovations shocks) {
          shocks.discrete("e", new double[] {-0.09, 0.01}, new double[] {0.1, 0.9});
        }
        @Equation double euler() { return eq(y, lead(exp(x))); }
        @Series double riskless() { return exp(rho * x); }
        @Series double exact() { return riskless() * (0.1 * exp(-0.09) + 0.9 * exp(0.01)); }
        @Series double slack() { return exact(); }
        """),
    ARRAYS(
        """
        @Parameter double[] b = {1, -0.5};
        @Variable(transform = LOG) double[] p = new double[2];
        @Variable double y = 2;
        @Equation double[] euler() { return each(2, j -> eq(p[j], lead(exp(b[j] * x)))); }
        @Equation double total() { return eq(y, sum(2, j -> p[j])); }
        @Series double[] share() { return each(2, j -> p[j] / y); }
        @Series double riskless() { return sum(2, j -> exp(b[j] * rho * x)); }
        @Series double exact() { return sum(2, j -> exp(b[j] * rho * x + pow(0.03 * b[j], 2) / 2)); }
        @Series double slack() { return exact(); }
        """),
    BOUND(
        """
        @Variable double y = 1, z;
        @Equation double euler() { return eq(z, lead(x)); }
        @Equation double floor() { return eq(y, max(0.99, exp(z))); }
        @Series double slack() { return exp(rho * x); }
        @Series double exact() { return max(0.99, slack()); }
        @Series double riskless() { return exact(); }
        """);

    private final String members;

    Feature(String members) {
      this.members = members;
    }

    Path file() {
      return models.resolve(name() + ".java");
    }
  }

  @TempDir static Path models;
  @TempDir Path folder;

  @BeforeAll
  static void writeModels() throws IOException {
    for (Feature feature : Feature.values()) {
      Files.writeString(
          feature.file(),
          TestCompiler.IMPORTS
              + SHARED
                  .replace("NAME", feature.name())
                  .replace("OBSERVED", feature == Feature.TREND ? "LOG_GROWTH" : "LOG")
              + feature.members
              + "}");
    }
    Files.writeString(
        models.resolve("history.csv"),
        IntStream.range(0, 30)
            .mapToObj(t -> 0.05 * Math.sin(t) + "," + (2 + Math.cos(t)) + "\n")
            .collect(Collectors.joining("", "past,level\n", "")));
  }

  static Stream<Arguments> cells() {
    return Stream.of(Feature.values())
        .flatMap(feature -> METHODS.stream().map(method -> Arguments.of(feature, method)));
  }

  private static boolean isTaylor(String method) {
    return method.equals("perturbation") || method.equals("pruned");
  }

  /** The series that y equals under a method. */
  private static String closedForm(String method) {
    return isTaylor(method) ? "slack" : method.equals("extended-path") ? "riskless" : "exact";
  }

  /** Runs a command, which must say so if, and only if, it ignores a bound. */
  private Run run(String command, Feature feature, String method, String options, Object... more) {
    String line =
        "--method " + method + (method.startsWith("extended") ? " --shortcut 0 " : " ") + options;
    Object[] arguments =
        Stream.of(
                Stream.of(feature.file(), "--out", folder),
                Stream.of(line.strip().split(" ")),
                Stream.of(more))
            .flatMap(part -> part)
            .toArray();
    Run run = Run.of(command, arguments).succeeded();
    assertThat(run.err().contains("has a kink in"))
        .as(run.err())
        .isEqualTo(feature == Feature.BOUND && isTaylor(method));
    return run;
  }

  private Figures result(String file) {
    return Figures.read(folder.resolve(file + ".csv"));
  }

  private void assertColumnsAgree(String file, String series) {
    double[] y = result(file).column("y");
    assertThat(y).containsExactly(result(file).column(series), within(TOLERANCE));
    assertThat(Arrays.stream(y).max().orElseThrow() - Arrays.stream(y).min().orElseThrow())
        .isGreaterThan(1e-3);
  }

  private double cell(String file, String row, String column) {
    Figures table = result(file);
    return Double.parseDouble(
        table.rows().stream()
            .filter(cells -> cells.get(0).equals(row))
            .findFirst()
            .orElseThrow()
            .get(table.header().indexOf(column)));
  }

  @ParameterizedTest
  @MethodSource("cells")
  void simulate(Feature feature, String method) {
    Run run = run("simulate", feature, method, "--periods 60");
    assertColumnsAgree("paths", closedForm(method));
    assertThat(run.err().contains("without the stochastic trend"))
        .isEqualTo(feature == Feature.TREND);
    if (feature == Feature.BOUND) {
      assertThat(result("paths").column("exact")).contains(0.99);
    }
  }

  @ParameterizedTest
  @MethodSource("cells")
  void solve(Feature feature, String method) {
    run("solve", feature, method, "--at x=-0.06");
    double y = cell("values", "y", "value");
    run("simulate", feature, method, "--periods 1 --shocks", write("e\n-0.06\n"));
    assertThat(y).isCloseTo(result("paths").column(closedForm(method))[0], within(TOLERANCE));
  }

  private Path write(String shocks) {
    try {
      return Files.writeString(folder.resolve("shocks.csv"), shocks);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @ParameterizedTest
  @MethodSource("cells")
  void irf(Feature feature, String method) {
    run("irf", feature, method, "--size -2 --periods 5 --generalised --draws 4");
    assertColumnsAgree("irf", closedForm(method));
    run("irf", feature, method, "--size -2 --units log");
    assertColumnsAgree("irf", closedForm(method));
    // A trend keeps the sum of the growth shocks, -0.06 / (1 - rho).
    assertThat(result("irf").column("y")[39])
        .isCloseTo(feature == Feature.TREND ? -0.12 : 0, within(TOLERANCE));
  }

  @ParameterizedTest
  @MethodSource("cells")
  void moments(Feature feature, String method) {
    run(
        "moments",
        feature,
        method,
        "--units log --filter "
            + (feature == Feature.TREND ? "growth" : "hp")
            + " --samples 2 --periods 60");
    for (String moment : List.of("mean", "std")) {
      assertThat(cell("moments", "y", moment))
          .isCloseTo(cell("moments", closedForm(method), moment), within(TOLERANCE));
    }
    assertThat(cell("moments", "y", "std")).isGreaterThan(1e-3);
  }

  @ParameterizedTest
  @MethodSource("cells")
  void accuracy(Feature feature, String method) {
    run("accuracy", feature, method, "--periods 30");
    double worst =
        Math.pow(10, Arrays.stream(result("euler-errors").column("log10_max")).max().orElseThrow());
    if (feature == Feature.BOUND && isTaylor(method)) {
      assertThat(worst).isGreaterThan(1e-3);
    } else if (method.equals("extended-path") && feature == Feature.SKEWED) {
      assertThat(worst)
          .isCloseTo(0.1 * Math.exp(-0.09) + 0.9 * Math.exp(0.01) - 1, within(TOLERANCE));
    } else if (method.equals("extended-path") && feature == Feature.ARRAYS) {
      assertThat(worst).isCloseTo(Math.expm1(0.03 * 0.03 / 2), within(TOLERANCE));
    } else {
      assertThat(worst).isLessThan(TOLERANCE);
    }
  }

  @ParameterizedTest
  @MethodSource("cells")
  void estimate(Feature feature, String method) {
    run("estimate", feature, method, "--horizon-min 10");
    double error = cell("estimates", "rho", "se");
    assertThat(error).isLessThan(0.15);
    assertThat(cell("estimates", "rho", "estimate")).isCloseTo(0.5, within(3 * error));
    for (String moment : List.of("mean", "std")) {
      assertThat(cell("summary", moment + "(y)", "model"))
          .isCloseTo(
              cell("summary", moment + "(" + closedForm(method) + ")", "model"), within(TOLERANCE));
    }
  }

  @ParameterizedTest
  @MethodSource("cells")
  void replay(Feature feature, String method) {
    Path data = models.resolve("history.csv");
    run("replay", feature, method, "--state x --history past --observe y=level --data", data);
    assertColumnsAgree("paths", closedForm(method));
  }

  @ParameterizedTest
  @MethodSource("cells")
  void premium(Feature feature, String method) {
    run("premium", feature, method, "--periods 100 --return " + closedForm(method));
    double expected = cell("premium", "premium", "value");
    run("premium", feature, method, "--periods 100 --return y");
    assertThat(cell("premium", "premium", "value"))
        .isPositive()
        .isCloseTo(expected, within(1e-3 * expected));
  }

  @ParameterizedTest
  @EnumSource
  void commandsWithoutAMethod(Feature feature) {
    Run.of("steady", feature.file(), "--out", folder).succeeded();
    assertThat(cell("steady", "y", "value"))
        .isCloseTo(cell("steady", "riskless", "value"), within(1e-12));
    Run.of("check", feature.file(), "--derivatives", "--out", folder).succeeded();
    assertThat(result("eigenvalues").column("modulus")).contains(new double[] {0.5}, within(1e-12));
    Run foresight = Run.of("foresight", feature.file(), "--method", "pruned", "--out", folder);
    assertThat(foresight.succeeded().err()).contains("--method has no effect");
    // The slump is foreseen, so the closed forms in today's x hold only once it has come.
    assertThat(Arrays.copyOfRange(result("paths").column("y"), 3, 30))
        .containsExactly(
            Arrays.copyOfRange(result("paths").column("riskless"), 3, 30), within(1e-9));
  }

  @Test
  void arraysHaveTheirElementsInEveryFormatOfAReport() throws IOException {
    run(
        "irf",
        Feature.ARRAYS,
        "extended-perturbation",
        "--variables p,share --report --format latex,svg");
    assertThat(result("irf").header()).endsWith("p1", "p2", "share1", "share2");
    // Each price moves by b rho times the shock.
    assertThat(result("irf").column("p2")[0])
        .isCloseTo(Math.expm1(-0.5 * 0.5 * 0.03), within(TOLERANCE));
    assertThat(Files.readString(folder.resolve("report.html")))
        .contains("share2", "euler2", "<svg");
    assertThat(Files.readString(folder.resolve("irf.tex"))).contains("share2");
  }
}
