package dev.quintic.tests.reading;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.quintic.ModelException;
import dev.quintic.cli.TestCompiler;
import dev.quintic.model.CompiledModel;
import dev.quintic.steady.SteadySolver;
import java.io.IOException;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A class that is compiled again without the processor stands for one that was misread. */
class CodeCheckTest {
  private static final String MODEL =
      """
      @Model(order = 1) public class M {
        @Parameter double a = 0.5, tax = 0, theta = 1, twice = 2 * a;
        @Variable(transform = CUSTOM, fromLevel = "there", toLevel = "back") double x = 1;
        @Variable double[] v = new double[2];
        @Shock double e;
        double there(double level) { return 3 * level; }
        double back(double own) { return own / 3; }
        @Equation(name = "the law") double law() { return eq(x, a * lag(x) + theta + 0.01 * e); }
        @Equation double[] links() { return each(2, i -> eq(v[i], tax < 0 ? 7 : twice * i)); }
        @SteadyTarget(parameter = "theta") double goal() { return eq(x, 4); }
        @Series double growth() { return x / lag(x, 2); }
      }
      """;

  @TempDir static Path folder;

  @BeforeAll
  static void generate() throws IOException {
    compile(MODEL, true).close();
  }

  private static URLClassLoader compile(String model, boolean processed) throws IOException {
    Path file = Files.writeString(folder.resolve("M.java"), TestCompiler.IMPORTS + model);
    return TestCompiler.compile(folder, processed, List.of(file));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a * lag(x)    | a * 1.000001 * lag(x) | equation 'the law'
          0.01 * e      | 0.02 * e              | equation 'the law'
          + theta       | + log(-theta)         | equation 'the law'
          + theta       | + v[2]                | equation 'the law'
          twice * i     | twice * i * 2         | equation 'links2'
          ? 7           | ? 8                   | equation 'links1'
          each(2, i -> eq(v[i] | each(3, i -> eq(v[i % 2] | equation 'links3'
          double[] links | double[] renamed     | equation 'links1'
          eq(x, 4)      | eq(x, 5)              | target 'goal'
          x / lag(x, 2) | x - lag(x, 2)         | series 'growth'
          = 2 * a       | = 3 * a               | parameter 'twice'
          own / 3       | own / 4               | transform 'back'
          """)
  void aDifferenceIsRefusedByName(String read, String run, String named) throws Exception {
    try (URLClassLoader loader = compile(MODEL.replace(read, run), false)) {
      assertThatThrownBy(() -> CompiledModel.of(loader.loadClass("M")))
          .isInstanceOf(ModelException.class)
          .hasMessageContaining("The " + named + " of M differs", "Build the model");
    }
  }

  @Test
  void rightModelsPassHoweverTheyRound() {
    Map<String, CompiledModel> models =
        TestCompiler.nestedModels(
            """
            @Model(order = 1) static class Delicate {
              @Parameter double a = 0.1, b = 0.7, huge = 1e15;
              @Parameter double dust = 3 * (b * 0.1) - 0.3 * b + 1e-18, inverse = 1 / dust;
              @Variable double[] x = new double[9];
              @Shock double e;
              @Exogenous double g = 2;
              @Equation double[] all() {
                return new double[] {
                  eq(x[0], 2 * (a + huge - huge + 1)),
                  eq(x[1], exp(((a + 1e12) - 1e12) * 40)),
                  eq(x[2], 0 * log(-1 - a * a) + 0 / x[2] + 1),
                  eq(x[3], a * x[0] * b > a * b * x[0] ? 1 : 2),
                  eq(x[4], signum(a * x[0] + b * x[0] - (a + b) * x[0])),
                  eq(x[5], log(exp(-900 - a)) + pow(exp(-800 - x[0]), 1e-3)),
                  eq(x[6], steady(exp(e) + g) + hypot(a, 1e200) / 1e200),
                  eq(x[7], 1 / (3 * (x[0] * 0.1) - 0.3 * x[0])),
                  eq(x[8], sqrt(x[0] - 50) + inverse)};
              }
              @Equation(name = "all1") double[] none() { return new double[0]; }
              @Series double gap() { return e - steady(e); }
            }
            @Model(order = 1) static class Unusual {
              static final double[] GUESS = {1, 1};
              @Parameter double early = late(), beta = 0.99, rate = 1 / beta - 1, unset;
              @Parameter double ratio = 1 / unset;
              @Variable double[] c = GUESS, k = GUESS;
              Unusual() { beta = 0.5; }
              double late() { return 2 * beta; }
              @SteadyState void rest() { unset = 1; c = new double[] {1, 2}; k = c; }
              @Equation(name = "same") double[] first() { return each(2, i -> eq(c[i], early + i * rate)); }
              @Equation(name = "same") double[] second() { return each(2, i -> eq(k[i], ratio + i)); }
            }
            @Model(order = 1) static class Iterating {
              @Variable double x = 4, y = 2, z;
              static double last = 1;
              @Opaque static double root(double a) {
                while (abs(last * last - a) > 1e-7) { last = (last + a / last) / 2; }
                return last;
              }
              @Opaque static double noisy(double a) { return a + random(); }
              @Opaque static double partial(double a) { throw new IllegalStateException(); }
              @Equation double a() { return eq(x, 4); }
              @Equation double b() { return eq(y, root(x) + noisy(x)); }
              @Equation double c() { double unused = partial(x); return eq(z, 1); }
            }
            """);
    assertThat(models).containsOnlyKeys("Delicate", "Unusual", "Iterating");
    assertThat(SteadySolver.solve(models.get("Unusual").parameters()).level("k2")).isEqualTo(2);
  }

  /** Java would need 2^60 calls for this equation. */
  @Test
  @Timeout(value = 5, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void aMethodThatJavaWouldNeverFinishIsNotRun() {
    StringBuilder helpers = new StringBuilder("double h0() { return 1; }");
    for (int i = 1; i <= 60; i++) {
      helpers.append(" double h" + i + "() { return h" + (i - 1) + "() + h" + (i - 1) + "(); }");
    }
    String model = "@Variable double y; @Equation double law() { return eq(y, h60()); } " + helpers;
    CompiledModel slow =
        TestCompiler.nestedModels("@Model(order = 1) static class Slow { " + model + " }")
            .get("Slow");
    assertThat(SteadySolver.solve(slow.parameters(), Map.of("y", 1e18)).level("y"))
        .isEqualTo(0x1p60);
  }

  @Test
  void anArrayOfDefaultsKeepsItsValues() {
    CompiledModel model =
        TestCompiler.nestedModels(
                """
                @Model(order = 1) static class Shared {
                  static final double[] DEFAULTS = {1, 2};
                  @Parameter double[] w = DEFAULTS;
                  @Variable double y;
                  @SteadyState void rest() { y = w[0] / DEFAULTS[0]; }
                  @Equation double law() { return eq(y, w[0] / DEFAULTS[0]); }
                }
                """)
            .get("Shared");
    assertThat(SteadySolver.solve(model.parameters().with("w1", 5)).level("y"))
        .isCloseTo(5, within(1e-14));
    assertThat(model.parameters().get("w1")).isEqualTo(1);
  }
}
