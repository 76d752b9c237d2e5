package dev.quintic.model.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.quintic.internal.spi.Description;
import dev.quintic.internal.spi.Formula;
import dev.quintic.internal.spi.Op;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Jets check the generated derivatives, and differences and closed forms check the jets. */
class JetsTest {
  private static final Formula S = Formula.leaf(Op.VARIABLE, 0, 0);
  private static final Formula RISING = Formula.of(Op.MULTIPLY, S, S);
  private static final Formula FALLING = Formula.of(Op.SUBTRACT, Formula.number(1.2), S);
  private static final Description OPAQUE =
      new Description(
          "",
          List.of(),
          List.of(),
          List.of(),
          List.of(),
          List.of(),
          List.of(),
          List.of(),
          List.of(new Description.OpaqueInfo(JetsTest.class.getName(), "hidden", 2)),
          List.of(),
          List.of(),
          2,
          1,
          0,
          0);

  static double hidden(double a, double b) {
    return Math.exp(a) * b * b * b;
  }

  private static double[] jet(Formula formula, double s, int order) {
    Jets jets = new Jets(JetsTest.class, OPAQUE, order);
    return jets.of(formula, leaf -> jets.line(s, 1)).getAllDerivatives();
  }

  private static void assertSlopes(Formula formula, double s) {
    double[] jet = jet(formula, s, 5);
    assertThat(jet[0])
        .as(formula.encode())
        .isCloseTo(new FormulaValues(JetsTest.class, OPAQUE, leaf -> s).of(formula), within(1e-14));
    double h = 1e-6;
    for (int k = 1; k <= 5; k++) {
      double slope = (jet(formula, s + h, 5)[k - 1] - jet(formula, s - h, 5)[k - 1]) / (2 * h);
      assertThat(jet[k])
          .as(formula.encode())
          .isCloseTo(slope, within(1e-7 * (1 + Math.abs(slope))));
    }
  }

  @Test
  void eachDerivativeIsTheSlopeOfTheOneBefore() {
    for (Op op : EnumSet.range(Op.ADD, Op.IF)) {
      for (double s : new double[] {0.5, 0.8}) {
        Formula[] operands = {RISING, FALLING, S};
        if (op == Op.IF) {
          operands[0] = Formula.of(Op.LESS, RISING, FALLING);
        }
        assertSlopes(Formula.of(op, Arrays.copyOf(operands, op.arity())), s);
      }
    }
    assertSlopes(Formula.of(Op.ABS, S), -0.5);
    for (double exponent : new double[] {-2, -0.5, 2.5, 3}) {
      assertSlopes(Formula.of(Op.POWER, S, Formula.number(exponent)), 0.7);
    }
    assertSlopes(Formula.of(Op.POWER, S, Formula.number(-2)), -0.7);
    assertSlopes(Formula.of(Op.ADD, S, Formula.of(Op.SQRT, Formula.number(0))), 0.7);
  }

  @Test
  void powersOfZeroHaveTheirDerivativesOrShowThatTheyHaveNone() {
    assertThat(jet(Formula.of(Op.POWER, S, Formula.number(0)), 0, 3)).containsExactly(1, 0, 0, 0);
    assertThat(jet(Formula.of(Op.POWER, S, Formula.number(2)), 0, 3)).containsExactly(0, 0, 2, 0);
    assertThat(jet(Formula.of(Op.POWER, S, Formula.number(3.5)), 0, 3))
        .containsExactly(new double[4], within(0.0));
    assertThat(Double.isFinite(jet(Formula.of(Op.POWER, S, Formula.number(2.5)), 0, 3)[3]))
        .isFalse();
  }

  @Test
  void aTieTakesTheSecondBranch() {
    for (Op op : List.of(Op.MAX, Op.MIN)) {
      assertThat(jet(Formula.of(op, S, RISING), 1, 1)).containsExactly(1, 2);
    }
  }

  @Test
  void anOpaqueFunctionHasTheDerivativesOfItsFormula() {
    for (Formula first : List.of(RISING, Formula.number(0.3))) {
      Formula open =
          Formula.of(
              Op.MULTIPLY,
              Formula.of(Op.EXP, first),
              Formula.of(Op.POWER, FALLING, Formula.number(3)));
      for (int order = 1; order <= 2; order++) {
        assertThat(jet(Formula.opaque(0, List.of(first, FALLING)), 0.4, order))
            .containsExactly(jet(open, 0.4, order), within(1e-8));
      }
    }
  }
}
