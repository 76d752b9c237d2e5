package dev.quintic.processor.internal.symbolic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.quintic.internal.spi.Formula;
import dev.quintic.internal.spi.Op;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * A node must have the value of its formula, and each derivative must be the slope of the one
 * before it. So no rule of differentiation is taken on trust.
 */
class DifferentiatorTest {
  private static final Formula X = Formula.leaf(Op.VARIABLE, 0, 0);
  private static final Formula Y = Formula.leaf(Op.VARIABLE, 1, 0);
  private static final Formula P = Formula.leaf(Op.PARAMETER, 0, 0);
  private static final Formula Q = Formula.leaf(Op.PARAMETER, 1, 0);
  private static final Point POINT = Point.anywhere();

  private final Graph graph = new Graph();
  private final Differentiator differentiator = new Differentiator(graph);

  private Node node(Formula formula) {
    return graph.of(
        formula,
        leaf ->
            leaf.op() == Op.VARIABLE
                ? graph.input(leaf.index(), leaf.index())
                : graph.constant(leaf.index()));
  }

  private static double value(Formula formula) {
    return Point.of(
        formula,
        leaf ->
            leaf.op() == Op.VARIABLE ? POINT.input(leaf.index()) : POINT.constant(leaf.index()));
  }

  private void assertRight(Formula formula, int order) {
    double value = value(formula);
    assertThat(POINT.of(node(formula)))
        .as(formula::encode)
        .isCloseTo(value, within(1e-12 * (1 + Math.abs(value))));
    assertSlopes(formula, node(formula), 0, order);
  }

  private void assertSlopes(Formula origin, Node node, int from, int orders) {
    for (int column = from; column < 2 && orders > 0; column++) {
      Node derivative = differentiator.derivative(node, column);
      double slope = POINT.slope(node, column);
      assertThat(POINT.of(derivative))
          .as(origin::encode)
          .isCloseTo(slope, within(1e-7 * (1 + Math.abs(slope) + Math.abs(POINT.of(node)))));
      assertSlopes(origin, derivative, column, orders - 1);
    }
  }

  @Test
  void everyOperationIsRightToFifthOrder() {
    Formula[] operands = {
      Formula.of(Op.MULTIPLY, X, Y), Formula.of(Op.DIVIDE, X, Y), Formula.of(Op.ADD, X, P)
    };
    for (Op op : EnumSet.range(Op.ADD, Op.IF)) {
      assertRight(Formula.of(op, Arrays.copyOf(operands, op.arity())), 5);
    }
    assertRight(Formula.opaque(0, List.of(operands)), 2);
  }

  @Test
  void simplifyingChangesNoValueAndNoDerivative() {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 300; trial++) {
      // Few leaves, the numbers that have rules of their own, and parts that recur.
      List<Formula> parts = new ArrayList<>(List.of(X, Y, P, Q));
      Stream.of(0.0, 1.0, -1.0, 2.0, 3.0).map(Formula::number).forEach(parts::add);
      while (parts.size() < 17) {
        Formula formula = combine(parts, random);
        if (isTame(formula)) {
          parts.add(formula);
          assertRight(formula, 2);
        }
      }
    }
  }

  @Test
  void everyPairOfArithmeticOperationsOnLeavesKeepsItsValue() {
    List<Formula> leaves = List.of(X, P, Q, Formula.number(1), Formula.number(-2));
    List<Op> ops = List.of(Op.ADD, Op.SUBTRACT, Op.MULTIPLY);
    for (int k = 0; k < 125; k++) {
      Formula a = leaves.get(k % 5);
      Formula b = leaves.get(k / 5 % 5);
      Formula c = leaves.get(k / 25);
      assertRight(Formula.of(Op.IF, Formula.number(k % 2), b, c), 1);
      for (Op inner : ops) {
        for (Op outer : ops) {
          assertRight(Formula.of(outer, Formula.of(inner, a, b), c), 0);
          assertRight(Formula.of(outer, c, Formula.of(inner, a, b)), 0);
        }
      }
    }
  }

  private static Formula combine(List<Formula> parts, SplittableRandom random) {
    Op[] ops = {
      Op.ADD,
      Op.ADD,
      Op.SUBTRACT,
      Op.MULTIPLY,
      Op.MULTIPLY,
      Op.DIVIDE,
      Op.NEGATE,
      Op.POWER,
      Op.EXP,
      Op.LOG,
      Op.ABS,
      Op.MAX,
      Op.MIN,
      Op.IF
    };
    Op op = ops[random.nextInt(ops.length)];
    Formula[] operands = new Formula[op.arity()];
    Arrays.setAll(
        operands, i -> parts.get(Math.min(random.nextInt(parts.size() + 3), parts.size() - 1)));
    if (op == Op.IF) {
      operands[0] = Formula.of(Op.LESS, operands[0], parts.get(random.nextInt(parts.size())));
    }
    return Formula.of(op, operands);
  }

  /** Whether it is far from poles and kinks, where differences say nothing. */
  private static boolean isTame(Formula formula) {
    Formula first = formula.operand(0);
    double room =
        switch (formula.op()) {
          case DIVIDE -> Math.abs(value(formula.operand(1)));
          case LOG, POWER -> value(first);
          case ABS -> Math.abs(value(first));
          case MAX, MIN -> Math.abs(value(first) - value(formula.operand(1)));
          case IF -> Math.abs(value(first.operand(0)) - value(first.operand(1)));
          default -> 1;
        };
    return room > 0.1 && Math.abs(value(formula)) < 10;
  }

  @Test
  void wholePowersHaveTheirDerivativesAtZero() {
    for (int n = 0; n <= 6; n++) {
      int power = n;
      Point zero = new Point(i -> 0, i -> power);
      for (Formula exponent : List.of(Formula.number(n), P)) {
        Node node = node(Formula.of(Op.POWER, X, exponent));
        for (int order = 0, factorial = 1; order <= 5; factorial *= ++order) {
          assertThat(zero.of(node)).isCloseTo(order == n ? factorial : 0, within(0.0));
          node = differentiator.derivative(node, 0);
        }
      }
    }
  }

  @Test
  void aTieTakesTheSecondBranchAndAbsIsFlatAtZero() {
    Point zero = new Point(i -> 0, i -> 0);
    for (Op op : List.of(Op.MAX, Op.MIN)) {
      Node node = node(Formula.of(op, X, Y));
      assertThat(zero.of(differentiator.derivative(node, 0))).isZero();
      assertThat(zero.of(differentiator.derivative(node, 1))).isOne();
    }
    assertThat(zero.of(differentiator.derivative(node(Formula.of(Op.ABS, X)), 0))).isZero();
  }

  @Test
  void aLargeGraphDoesNotMixUpItsDerivatives() {
    // The sum of i x(i)^2.
    int n = 300;
    Node sum = graph.number(0);
    for (int i = 0; i < n; i++) {
      Node x = graph.input(i, i);
      sum = graph.add(sum, graph.multiply(graph.number(i), graph.multiply(x, x)));
    }
    for (int i = 0; i < n; i++) {
      assertThat(POINT.of(differentiator.derivative(sum, i)))
          .isCloseTo(2 * i * POINT.input(i), within(1e-12));
    }
  }
}
