package dev.quintic.tests;

import static dev.quintic.Quintic.*;
import static java.lang.Math.*;
import static org.assertj.core.api.Assertions.assertThat;

import dev.quintic.*;
import dev.quintic.examples.HabitRbc;
import dev.quintic.internal.spi.ModelCode;
import dev.quintic.internal.spi.Routine;
import dev.quintic.model.CompiledModel;
import dev.quintic.perturbation.internal.DerivativeCheck;
import dev.quintic.perturbation.internal.DerivativeCheck.Row;
import dev.quintic.steady.SteadySolver;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The check of the derivatives must pass what is right, and fail what is wrong. */
class DerivativeCheckTest {
  @Model(order = 3)
  static class Mixed {
    @Parameter double alpha = 0.3, floor = -1, size = 1;
    @Exogenous double g = 0.2, tax = 0.1;

    @Variable(transform = Transform.LOG)
    double c = 1;

    @Variable double big = 1e6, z;
    @Shock double e, u;

    @Equation
    double first() {
      return eq(c, pow(lag(c), alpha) * exp(lead(tax, 2) * (1 + lead(u)) + g * e));
    }

    @Equation
    double bound() {
      return eq(size * z, size * (max(u, floor) + 1000 * u * u));
    }

    @Equation
    double second() {
      return eq(log(big / 1e6), steady(big) / 1e7 * lead(c));
    }
  }

  private static List<Row> check(double floor, double size) {
    return DerivativeCheck.run(
        SteadySolver.solve(
            Solutions.parameters(Mixed.class).with("floor", floor).with("size", size)));
  }

  @Test
  void rightDerivativesAgreeWhateverTheSymbolsAndUnits() {
    List<Row> rows = check(-1, 1);
    assertThat(rows).extracting(Row::order).containsExactly(1, 2, 3);
    assertThat(rows).allMatch(Row::agrees).allMatch(row -> row.byAutomatic() < 1e-14);
    // Four arguments in the first equation, and two in each of the others.
    assertThat(rows).extracting(Row::entries).containsExactly(4 + 2 + 2, 1 + 6 + 1 + 2, 1 + 10 + 2);
    assertThat(rows)
        .extracting(row -> row.byDifferences().isPresent())
        .containsExactly(true, true, false);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-9, 1, 1e9})
  void differencesNoticeAKinkNextToTheSteadyState(double size) {
    List<Row> rows = check(-1e-9, size);
    assertThat(rows).extracting(Row::agrees).containsExactly(false, false, true);
    assertThat(rows.subList(0, 2)).extracting(Row::worstEquation).containsOnly("bound");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5})
  void oneWrongEntryIsFoundInItsOrderAndEquation(int order) throws ReflectiveOperationException {
    CompiledModel model = Reloaded.of(HabitRbc.class);
    ModelCode right = model.code();
    int entry =
        IntStream.rangeClosed(1, order).map(k -> right.pattern(k).length / (k + 1)).sum() - 20;
    int[] pattern = right.pattern(order);
    String equation = model.equations().get(pattern[pattern.length - 20 * (order + 1)]);
    InvocationHandler wrong =
        (proxy, method, arguments) -> {
          Object result = method.invoke(right, arguments);
          return method.getName().equals("derivatives")
              ? (Routine)
                  (y, at, out, to) -> {
                    ((Routine) result).evaluate(y, at, out, to);
                    out[to + entry] += 1e-3;
                  }
              : result;
        };
    Field code = CompiledModel.class.getDeclaredField("code");
    code.setAccessible(true);
    code.set(
        model,
        Proxy.newProxyInstance(
            ModelCode.class.getClassLoader(), new Class<?>[] {ModelCode.class}, wrong));

    assertThat(DerivativeCheck.run(SteadySolver.solve(model.parameters())))
        .filteredOn(row -> !row.agrees())
        .singleElement()
        .returns(order, Row::order)
        .returns(equation, Row::worstEquation);
  }
}
