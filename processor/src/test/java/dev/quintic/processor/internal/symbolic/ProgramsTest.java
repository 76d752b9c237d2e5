package dev.quintic.processor.internal.symbolic;

import static java.lang.Math.abs;
import static java.lang.Math.exp;
import static java.lang.Math.log;
import static java.lang.Math.max;
import static java.lang.Math.pow;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.quintic.processor.internal.read.Definition;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds each program of a model against the formulas that {@code ModelCode} promises. */
class ProgramsTest {
  private static final Map<String, Definition> MODELS =
      Definitions.read(
          """
          @Model(order = 3) class Mixed {
            @Parameter double a = 0.3, theta = 1.5, half = a * theta / 2;
            @Exogenous double g = 0.2, tax = 0.1;
            @Variable(transform = LOG) double c;
            @Variable double k, n;
            @Shock double e, u;
            @Equation double first() { return eq(c, lead(c) * pow(lag(k), a) + lead(tax, 3) * lead(u)); }
            @Equation double second() { return eq(k * n, -half * steady(n) + g * exp(u) - 5 * e); }
            @Equation double third() { return eq(0, n - lag(n) + (lag(c) < 9 ? theta : 0)); }
            @SteadyTarget(parameter = "theta") double target() { return eq(n, steady(g) * k); }
            @Series double growth() { return c / lag(c, 2) + a * lag(u) + lag(tax) * steady(k); }
          }
          @Model class Kinked {
            @Parameter double a = 0.3;
            @Variable double x, y, z;
            @Equation double floor() { return eq(x, max(y, a)); }
            @Equation double cap() { return eq(min(z, 2), y); }
            @Equation double other() { return eq(z, abs(x - 1) + max(a, 0)); }
          }
          @Model class Smooth {
            @Parameter double a = 0.3, b = 2 * a;
            @Variable double x;
            @Equation double only() { return eq(x, max(b, 0)); }
          }
          @Model class Long {
            @Exogenous double g = 1;
            @Variable double x, y;
            @Shock double e;
            @Equation double a() { return eq(x, lag(y, 2) + lag(e) + lag(g, 2)); }
            @Equation double b() { return eq(y, exp(lead(x + g, 2) + lag(y, 3))); }
          }
          @Model abstract class Laws {
            @Exogenous double g;
            @Parameter double rho = 0.5;
            @Variable double p, z, w;
            @Shock double e;
            @Equation double price() { return eq(p, exp(z + w) + lead(p) / 2); }
            @Equation double first() { return eq(z, exp(-rho) * lag(z) + e); }
            @Equation double second() { return eq(w, lag(w) / 2 + lag(z)); }
          }
          class Pair extends Laws {}
          class Curved extends Laws { @Equation double first() { return eq(z, lag(z) * e); } }
          class Bent extends Laws { @Equation double second() { return eq(w, signum(z) + lag(w)); } }
          class Ahead extends Laws { @Equation double second() { return eq(w, lag(w) + lead(e)); } }
          class Driven extends Laws { @Equation double second() { return eq(w, lag(w) + g); } }
          class Fed extends Laws { @Equation double second() { return eq(w, lag(w) + p); } }
          class Seen extends Laws { @Equation double price() { return eq(p, exp(lag(w))); } }
          class Late extends Laws { @Equation double second() { return eq(lag(w), lag(z)); } }
          class Twice extends Laws { @Equation double second() { return eq(z, lag(w)); } }
          class Open extends Laws {
            @Equation double first() { return eq(z + w, lag(z) + lag(w)); }
            @Equation double second() { return eq(w, p * p); }
          }
          """);

  /** In Mixed: three variables and two shocks, and then two exogenous variables. */
  private static final int SLOTS = 5;

  private static final int WIDTH = 7;

  private final Point at = Point.anywhere();
  private final DynamicModel dynamic = new DynamicModel(MODELS.get("Mixed"));
  private final StaticModel still = new StaticModel(MODELS.get("Mixed"));

  private double y(int slot, int shift) {
    return at.input(shift * WIDTH + slot);
  }

  private double p(int place) {
    return at.constant(place);
  }

  private void assertValues(Program program, double... expected) {
    assertThat(at.of(program)).containsExactly(expected, within(1e-13));
  }

  @Test
  void residualsReadEachSymbolFromItsPlace() {
    double[] left = {exp(y(0, 0)), y(1, 0) * y(2, 0), 0};
    double[] right = {
      exp(y(0, 1)) * pow(y(1, -1), p(0)) + y(6, 3) * y(4, 1),
      -p(2) * p(7) + y(5, 0) * exp(y(4, 0)) - 5 * y(3, 0),
      y(2, 0) - y(2, -1) + p(1)
    };
    assertValues(dynamic.residuals(), left[0] - right[0], left[1] - right[1], -right[2]);
    assertThat(dynamic.reach()).isEqualTo(3);

    // The first equation has no scale, and so is divided by its left side.
    assertThat(new Point(at::input, i -> i == 8 ? 0 : p(i)).of(dynamic.eulerResiduals()))
        .containsExactly(
            new double[] {right[0] / left[0] - 1, (right[1] - left[1]) / p(9), right[2] / p(10)},
            within(1e-13));
  }

  @Test
  void seriesAndTransformsAreInLevels() {
    assertValues(dynamic.series(), y(0, 0) / y(0, -2) + p(0) * y(4, -1) + y(6, -1) * p(6));
    assertValues(dynamic.transform(true), exp(y(0, 0)), y(1, 0), y(2, 0));
    assertValues(dynamic.transform(false), log(y(0, 0)), y(1, 0), y(2, 0));
  }

  @Test
  void everyDerivativeIsStoredOnceUnlessItIsZero() {
    Map<List<Integer>, Node> lower = new HashMap<>();
    IntStream.range(0, 3)
        .forEach(e -> lower.put(List.of(e), Point.nodes(dynamic.residuals()).get(e)));
    assertThat(dynamic.derivatives().stages()).hasSize(3);
    for (int order = 1; order <= 3; order++) {
      Map<List<Integer>, Node> stored = stored(order);
      Map<List<Integer>, Node> left = new HashMap<>(stored);
      lower.forEach(
          (key, node) -> {
            for (int c = key.size() == 1 ? 0 : key.get(key.size() - 1); c < 3 * SLOTS; c++) {
              List<Integer> longer = new ArrayList<>(key);
              longer.add(c);
              Node derivative = left.remove(longer);
              assertThat(derivative == null ? 0 : at.of(derivative))
                  .as("%s", longer)
                  .isCloseTo(at.slope(node, (c / SLOTS - 1) * WIDTH + c % SLOTS), within(1e-8));
            }
          });
      assertThat(left).isEmpty();
      lower.clear();
      lower.putAll(stored);
    }
    // lag(c) only chooses a branch of the third equation, and is a state all the same.
    assertThat(stored(1)).containsKey(List.of(2, 0));
    List<Node> both = new ArrayList<>(Point.nodes(dynamic.residuals()));
    dynamic.derivatives().stages().get(0).forEach(output -> both.add(output.node()));
    assertThat(Point.nodes(dynamic.jacobian())).isEqualTo(both);
  }

  /** The derivatives of an order, by equation and columns. */
  private Map<List<Integer>, Node> stored(int order) {
    int[] pattern = dynamic.pattern(order);
    Map<List<Integer>, Node> stored = new HashMap<>();
    int next = 0;
    for (Program.Output output : dynamic.derivatives().stages().get(order - 1)) {
      stored.put(Arrays.stream(pattern, next, next += order + 1).boxed().toList(), output.node());
    }
    assertThat(pattern).hasSize(stored.size() * (order + 1));
    return stored;
  }

  @Test
  void staticEquationsFollowTheTargetThroughDerivedParameters() {
    double c = at.input(0);
    double k = at.input(1);
    double n = at.input(2);
    double theta = at.input(3);
    double e = at.input(4);
    double u = at.input(5);
    double[][] terms = {
      {c, -c * pow(k, p(0)), -p(4) * u},
      {k * n, p(0) * theta / 2 * n, -p(3) * exp(u), 5 * e},
      {0, -n, n, -theta},
      {n, -p(3) * k}
    };
    double[] expected = new double[12];
    for (int i = 0; i < 4; i++) {
      expected[i] = Arrays.stream(terms[i]).sum();
      expected[4 + i] = Arrays.stream(terms[i]).reduce(0, (most, term) -> max(most, abs(term)));
      expected[8 + i] = terms[i][0];
    }
    assertValues(still.residuals(), expected);
    assertValues(still.parameters(), p(0), p(1), p(0) * p(1) / 2);
    // Without targets, a derived parameter is read as it stands.
    assertThat(at.of(new StaticModel(MODELS.get("Smooth")).residuals())[0]).isEqualTo(c - p(1));
  }

  @Test
  void theStaticJacobianKeepsAVariableThatCancels() {
    int[] pattern = {0, 0, 0, 1, 1, 1, 1, 2, 1, 3, 2, 0, 2, 2, 2, 3, 3, 1, 3, 2};
    assertThat(still.pattern()).containsExactly(pattern);
    List<Node> residuals = Point.nodes(still.residuals());
    double[] slopes = new double[pattern.length / 2];
    Arrays.setAll(slopes, i -> at.slope(residuals.get(pattern[2 * i]), pattern[2 * i + 1]));
    assertThat(at.of(still.jacobian())).containsExactly(slopes, within(1e-9));
  }

  @Test
  void switchesAreTheGapsAtKinksAndThenFromBounds() {
    DynamicModel kinked = new DynamicModel(MODELS.get("Kinked"));
    double x = at.input(0);
    double y = at.input(1);
    double z = at.input(2);
    assertValues(kinked.switches(), y - p(0), z - 2, x - 1, x - y, x - p(0), y - z, y - 2);
    assertThat(List.of(kinked.kinks(), kinked.slacks(), kinked.reach())).containsExactly(3, 4, 1);
    assertValues(new DynamicModel(MODELS.get("Smooth")).switches());
  }

  @Test
  void auxiliaryVariablesRestWhereTheirMeaningsDo() {
    DynamicModel model = new DynamicModel(MODELS.get("Long"));
    double[] values = at.of(model.auxiliaries());
    assertThat(values).hasSize(model.form.variables.size() - 2);
    for (int i = 0; i < values.length; i++) {
      String name = model.form.variables.get(2 + i).name();
      double expected =
          name.startsWith("b") ? exp(p(1) + p(0) + p(2)) : name.startsWith("y") ? p(2) : 0;
      assertThat(values[i]).as(name).isCloseTo(expected, within(1e-14));
    }
    assertThat(model.reach()).isEqualTo(2);
  }

  /** Variables and equations are in the same order, so one list serves for both. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "Pair; [1, 2]",
        "Curved; []",
        "Bent; [1]",
        "Ahead; [1]",
        "Driven; [1]",
        "Fed; [1]",
        "Seen; []",
        "Late; []",
        "Twice; []",
        "Open; []"
      })
  void onlyClosedLinearLawsMakeProcesses(String name, String expected) {
    DynamicModel model = new DynamicModel(MODELS.get(name));
    assertThat(model.processes()).hasToString(expected);
    assertThat(model.laws()).hasToString(expected);
  }
}
