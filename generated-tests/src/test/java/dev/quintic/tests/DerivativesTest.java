package dev.quintic.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.quintic.Equation;
import dev.quintic.ShockProcess;
import dev.quintic.cli.TestCompiler;
import dev.quintic.internal.Dense;
import dev.quintic.internal.Text;
import dev.quintic.internal.spi.Layout;
import dev.quintic.model.CompiledModel;
import dev.quintic.model.internal.Binding;
import dev.quintic.perturbation.internal.DerivativeCheck;
import dev.quintic.steady.SteadyPoint;
import dev.quintic.steady.SteadySolver;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.analysis.differentiation.DSFactory;
import org.hipparchus.analysis.differentiation.DerivativeStructure;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class DerivativesTest {
  private static final int EXPRESSIONS = 40;
  private static final double[] POINT = {0.7, 1.3, 0.4};
  private static final double PARAMETER = 1.7;
  private static final DSFactory FACTORY = new DSFactory(3, 5);

  /** An expression as Java source, and as Hipparchus's own derivatives at the point. */
  private record Expression(String java, DerivativeStructure jet) {}

  static Stream<String> examples() {
    return Stream.of(
        "HabitRbc",
        "NewKeynesian",
        "NewKeynesianFloor",
        "TimingForms",
        "MultiCountry",
        "EpsteinZin",
        "TaxRbc",
        "TrendRbc");
  }

  @ParameterizedTest
  @MethodSource("examples")
  void generatedDerivativesAgreeWithAutomaticDifferentiation(String name) {
    CompiledModel model = Solutions.example(name);
    assertThat(DerivativeCheck.run(SteadySolver.solve(model.parameters())))
        .hasSize(model.order())
        .allSatisfy(
            row -> {
              assertThat(row.byAutomatic()).isLessThan(1e-12);
              assertThat(row.agrees()).isTrue();
            });
  }

  @ParameterizedTest
  @MethodSource("examples")
  void generatedResidualsAgreeWithTheUsersOwnMethods(String name)
      throws ReflectiveOperationException {
    CompiledModel model = Solutions.example(name);
    SteadyPoint steady = SteadySolver.solve(model.parameters());
    int n = model.variables().size();
    SplittableRandom random = new SplittableRandom(5);
    double[] point = new double[n + model.shocks().size()];
    Arrays.setAll(
        point, i -> i < n ? steady.levels()[i] * random.nextDouble(0.99, 1.01) + 1e-3 : 0);
    double[] generated = new double[3 * n];
    model.code().staticResiduals(steady.frame().constants()).evaluate(point, 0, generated, 0);

    Binding.Instance instance = model.binding().instantiate();
    instance.setParameters(steady.parameters().toArray());
    instance.setVariables(point);
    java.lang.reflect.Field field = Binding.Instance.class.getDeclaredField("object");
    field.setAccessible(true);
    Map<String, Double> own = new HashMap<>();
    for (Method method :
        Stream.of(Equation.class, ShockProcess.class)
            .flatMap(role -> model.binding().methods(role).keySet().stream())
            .toList()) {
      Object result = method.invoke(field.get(instance));
      double[] values = result instanceof double[] array ? array : new double[] {(Double) result};
      IntStream.range(0, values.length)
          .forEach(
              i ->
                  own.put(method.getName() + (result instanceof double[] ? i + 1 : ""), values[i]));
    }
    double[] expected = model.equations().stream().mapToDouble(own::get).toArray();
    assertThat(Dense.largest(expected)).isGreaterThan(1e-4);
    assertThat(Figures.error(Arrays.copyOf(generated, n), expected)).isLessThan(1e-13);
  }

  @Test
  void everyDerivativeOfRandomExpressionsAgreesWithHipparchus() {
    SplittableRandom random = new SplittableRandom(42);
    List<Expression> expressions =
        IntStream.range(0, EXPRESSIONS).mapToObj(i -> unary(i, expression(random, 3))).toList();
    StringBuilder source =
        new StringBuilder(
            "@Model(order = 5) static class Random { @Parameter double p = " + PARAMETER + ";\n");
    source.append(
        "@Variable double a, b, c; @Variable double[] v = new double[" + EXPRESSIONS + "];\n");
    for (int e = 0; e < EXPRESSIONS; e++) {
      source.append(
          Text.format(
              "@Equation double e%d() { return eq(%s, v[%1$d]); }\n",
              e, expressions.get(e).java()));
    }
    source.append(
        "@Equation double[] inputs() { return new double[] {eq(a, 1), eq(b, 1), eq(c, 1)}; } }");
    CompiledModel model = TestCompiler.nestedModels(source.toString()).get("Random");

    // The inputs are lag(a), b and lead(c).
    Layout layout = model.layout();
    double[] rows = new double[3 * layout.width];
    List<Integer> columns = List.of(layout.column(0, -1), layout.column(1, 0), layout.column(2, 1));
    IntStream.range(0, 3).forEach(i -> rows[i * layout.width + i] = POINT[i]);
    double[] values = new double[100_000];
    model
        .code()
        .derivatives(model.parameters().toArray(), 5)
        .evaluate(rows, layout.width, values, 0);
    double[][] generated = new double[EXPRESSIONS][FACTORY.getCompiler().getSize()];
    for (int order = 1, entry = 0; order <= 5; order++) {
      int[] pattern = model.code().pattern(order);
      for (int at = 0; at < pattern.length; at += order + 1, entry++) {
        List<Integer> by = Arrays.stream(pattern, at + 1, at + 1 + order).boxed().toList();
        if (pattern[at] < EXPRESSIONS && columns.containsAll(by)) {
          int[] powers =
              columns.stream().mapToInt(column -> Collections.frequency(by, column)).toArray();
          generated[pattern[at]][FACTORY.getCompiler().getPartialDerivativeIndex(powers)] =
              values[entry];
        }
      }
    }
    for (int e = 0; e < EXPRESSIONS; e++) {
      double[] expected = expressions.get(e).jet().getAllDerivatives();
      generated[e][0] = expected[0];
      double size = Math.max(1, Dense.largest(expected));
      assertThat(generated[e])
          .as(expressions.get(e).java())
          .containsExactly(expected, within(1e-11 * size));
    }
  }

  private static Expression expression(SplittableRandom random, int depth) {
    if (depth == 0) {
      int leaf = random.nextInt(7);
      return leaf < 6
          ? new Expression(
              List.of("lag(a)", "b", "lead(c)").get(leaf % 3),
              FACTORY.variable(leaf % 3, POINT[leaf % 3]))
          : new Expression("p", FACTORY.constant(PARAMETER));
    }
    Expression x = expression(random, depth - 1);
    Expression y = expression(random, depth - 1);
    return switch (random.nextInt(9)) {
      case 0 -> join("(%s + %s)", x, y, x.jet().add(y.jet()));
      case 1 -> join("(%s - 2 * %s)", x, y, x.jet().subtract(y.jet().multiply(2)));
      case 2, 3 -> join("(%s * %s)", x, y, x.jet().multiply(y.jet()));
      case 4 -> join("(%s / %s)", x, positive(y), x.jet().divide(positive(y).jet()));
      case 5 -> join("pow(%s, %s)", positive(x), small(y), positive(x).jet().pow(small(y).jet()));
      case 6 ->
          join("max(%s, %s)", x, y, x.jet().getValue() > y.jet().getValue() ? x.jet() : y.jet());
      case 7 ->
          join(
              "(b < 1 ? %s : min(%s, 50))",
              x, y, y.jet().getValue() < 50 ? y.jet() : FACTORY.constant(50));
      default -> unary(random.nextInt(100), x);
    };
  }

  private static Expression join(
      String pattern, Expression x, Expression y, DerivativeStructure jet) {
    return new Expression(Text.format(pattern, x.java(), y.java()), jet);
  }

  private static Expression call(
      String pattern, Expression x, UnaryOperator<DerivativeStructure> function) {
    return join(pattern, x, x, function.apply(x.jet()));
  }

  private static Expression positive(Expression x) {
    return call("(0.5 + pow(%s, 2))", x, u -> u.multiply(u).add(0.5));
  }

  private static Expression small(Expression x) {
    return call("(0.9 * sin(%s))", x, u -> u.sin().multiply(0.9));
  }

  private static Expression unary(int choice, Expression x) {
    double root2 = Math.sqrt(2);
    return switch (choice % 24) {
      case 0 -> call("exp(%s)", small(x), DerivativeStructure::exp);
      case 1 -> call("expm1(%s)", small(x), DerivativeStructure::expm1);
      case 2 -> call("log(%s)", positive(x), DerivativeStructure::log);
      case 3 -> call("log10(%s)", positive(x), DerivativeStructure::log10);
      case 4 -> call("log1p(%s)", positive(x), DerivativeStructure::log1p);
      case 5 -> call("sqrt(%s)", positive(x), DerivativeStructure::sqrt);
      case 6 -> call("cbrt(-%s)", positive(x), u -> u.cbrt().negate());
      case 7 -> call("cos(%s)", x, DerivativeStructure::cos);
      case 8 -> call("tan(%s)", small(x), DerivativeStructure::tan);
      case 9 -> call("asin(%s)", small(x), DerivativeStructure::asin);
      case 10 -> call("acos(%s)", small(x), DerivativeStructure::acos);
      case 11 -> call("atan(%s)", x, DerivativeStructure::atan);
      case 12 -> call("sinh(%s)", small(x), DerivativeStructure::sinh);
      case 13 -> call("cosh(%s)", small(x), DerivativeStructure::cosh);
      case 14 -> call("tanh(%s)", x, DerivativeStructure::tanh);
      case 15 -> call("erf(%s)", small(x), DerivativesTest::erf);
      case 16 -> call("erfc(%s)", small(x), u -> erf(u).negate().add(1));
      case 17 ->
          call(
              "normcdf(%s, 0.1, 2)",
              small(x), u -> erf(u.subtract(0.1).divide(2 * root2)).add(1).divide(2));
      case 18 ->
          call(
              "normpdf(%s, 0, 2)",
              x, u -> u.multiply(u).divide(-8).exp().divide(2 * Math.sqrt(2 * Math.PI)));
      case 19 -> call("abs(-%s)", positive(x), u -> u);
      case 20 -> call("pow(%s, -p)", positive(x), u -> u.pow(-PARAMETER));
      case 21 -> call("pow(%s, 3)", x, u -> u.multiply(u).multiply(u));
      case 22 -> call("hypot(%s, p)", x, u -> u.hypot(FACTORY.constant(PARAMETER)));
      default -> call("pow(exp(%s), p)", small(x), u -> u.exp().pow(PARAMETER));
    };
  }

  /**
   * The Maclaurin series, for |u| < 1. Hipparchus's own erf converges in value, but not in five
   * derivatives.
   */
  private static DerivativeStructure erf(DerivativeStructure u) {
    DerivativeStructure term = u.multiply(2 / Math.sqrt(Math.PI));
    DerivativeStructure sum = term;
    for (int n = 1; n < 30; n++) {
      term = term.multiply(u).multiply(u).divide(-n);
      sum = sum.add(term.divide(2 * n + 1));
    }
    return sum;
  }
}
