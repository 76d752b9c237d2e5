package dev.quintic.processor.internal.symbolic;

import dev.quintic.internal.spi.Formula;
import dev.quintic.internal.spi.Op;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;

/**
 * Evaluates nodes as generated code would. Every opaque function is exp(a / 2 + b / 3 + ...), whose
 * derivatives are known.
 */
final class Point {
  private final IntToDoubleFunction inputs;
  private final IntToDoubleFunction constants;
  private final Map<Node, Double> values = new HashMap<>();

  Point(IntToDoubleFunction inputs, IntToDoubleFunction constants) {
    this.inputs = inputs;
    this.constants = constants;
  }

  /** A point at which all inputs and constants differ, and lie between 0.3 and 0.9. */
  static Point anywhere() {
    return new Point(
        i -> 0.6 + 0.3 * Math.sin(1.7 * i + 1), i -> 0.6 + 0.3 * Math.cos(2.3 * i + 1));
  }

  double input(int offset) {
    return inputs.applyAsDouble(offset);
  }

  double constant(int place) {
    return constants.applyAsDouble(place);
  }

  double of(Node node) {
    Double value = values.get(node);
    if (value == null) {
      List<Double> operands = node.operands.stream().map(this::of).toList();
      value =
          switch (node.op) {
            case NUMBER -> node.value;
            case PARAMETER -> constant(node.index);
            case VARIABLE -> input(node.index);
            default -> apply(node.op, operands);
          };
      for (int argument : node.by) {
        value /= argument + 2;
      }
      values.put(node, value);
    }
    return value;
  }

  double[] of(Program program) {
    return nodes(program).stream().mapToDouble(this::of).toArray();
  }

  static List<Node> nodes(Program program) {
    return program.stages().stream().flatMap(List::stream).map(Program.Output::node).toList();
  }

  /** The derivative by an input, from five-point differences. Its error is of order 1e-16 / h. */
  double slope(Node node, int offset) {
    double h = 1e-4;
    IntToDoubleFunction moved =
        steps -> new Point(i -> input(i) + (i == offset ? steps * h : 0), constants).of(node);
    return (8 * (moved.applyAsDouble(1) - moved.applyAsDouble(-1))
            - (moved.applyAsDouble(2) - moved.applyAsDouble(-2)))
        / (12 * h);
  }

  /** The value of a formula as it is written, with no graph in between. */
  static double of(Formula formula, ToDoubleFunction<Formula> symbols) {
    return formula.<Double>fold(
        (part, inner) ->
            part.op() == Op.NUMBER
                ? part.value()
                : inner.isEmpty() ? symbols.applyAsDouble(part) : apply(part.op(), inner));
  }

  private static double apply(Op op, List<Double> operands) {
    int last = operands.size() - 1;
    if (op != Op.OPAQUE) {
      return op.apply(operands.get(0), operands.get(Math.min(1, last)), operands.get(last));
    }
    double sum = 0;
    for (int i = 0; i <= last; i++) {
      sum += operands.get(i) / (i + 2);
    }
    return Math.exp(sum);
  }
}
