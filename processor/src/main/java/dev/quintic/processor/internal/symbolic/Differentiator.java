package dev.quintic.processor.internal.symbolic;

import dev.quintic.internal.spi.Op;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Applies the chain rule on the graph. Each node's partials, and each derivative, are made once.
 */
final class Differentiator {
  private final Graph graph;
  private final Map<Long, Node> derivatives = new HashMap<>();
  private final Map<Long, Node> partials = new HashMap<>();

  Differentiator(Graph graph) {
    this.graph = graph;
  }

  Node derivative(Node node, int column) {
    if (!node.columns.get(column)) {
      return graph.number(0);
    }
    long key = key(node, column);
    Node derivative = derivatives.get(key);
    if (derivative == null) {
      derivative = derive(node, column);
      derivatives.put(key, derivative);
    }
    return derivative;
  }

  /** Long's hash is the xor of its halves, so the node's number is spread out first. */
  private static long key(Node node, int small) {
    return node.id * 1_000_003L + small;
  }

  /**
   * At a kink the derivative is that of the active branch; a tie takes the second, as Dynare does.
   */
  private Node derive(Node node, int column) {
    List<Node> in = node.operands;
    return switch (node.op) {
      case VARIABLE -> graph.number(1);
      case LESS, AT_MOST, EQUAL, SIGN -> graph.number(0);
      case ABS -> graph.multiply(graph.apply(Op.SIGN, in.get(0)), derivative(in.get(0), column));
      case MAX ->
          branches(graph.apply(Op.LESS, in.get(1), in.get(0)), in.get(0), in.get(1), column);
      case MIN ->
          branches(graph.apply(Op.LESS, in.get(0), in.get(1)), in.get(0), in.get(1), column);
      case IF -> branches(in.get(0), in.get(1), in.get(2), column);
      default -> chain(node, column);
    };
  }

  private Node branches(Node condition, Node ifTrue, Node ifFalse, int column) {
    return graph.apply(Op.IF, condition, derivative(ifTrue, column), derivative(ifFalse, column));
  }

  private Node chain(Node node, int column) {
    Node sum = graph.number(0);
    int arguments = node.op == Op.LOWERED_POWER ? 2 : node.operands.size();
    for (int i = 0; i < arguments; i++) {
      Node inner = derivative(node.operand(i), column);
      if (!inner.is(0)) {
        int operand = i;
        sum =
            graph.add(
                sum,
                graph.multiply(
                    partials.computeIfAbsent(key(node, i), k -> partial(node, operand)), inner));
      }
    }
    return sum;
  }

  private Node partial(Node node, int operand) {
    if (node.op == Op.OPAQUE) {
      return graph.opaque(
          node.index, Stream.concat(node.by.stream(), Stream.of(operand)).toList(), node.operands);
    }
    boolean power = node.op == Op.POWER || node.op == Op.LOWERED_POWER;
    return Rules.partial(power ? Op.POWER : node.op, operand)
        .<Node>fold(
            (part, inner) -> {
              if (inner.isEmpty()) {
                return part.op() == Op.NUMBER
                    ? graph.number(part.value())
                    : node.operand(part.index());
              }
              return power && part.op() == Op.POWER
                  ? relatedPower(node, inner.get(1))
                  : graph.apply(part.op(), inner.toArray(Node[]::new));
            });
  }

  /**
   * The rule of x^y holds x^y and x^(y - 1), and both follow from the node without a call of pow.
   */
  private Node relatedPower(Node power, Node exponent) {
    if (exponent.equals(power.operand(1))) {
      return power;
    }
    return exponent.is(0) || exponent.is(1) || exponent.is(2)
        ? graph.apply(Op.POWER, power.operand(0), exponent)
        : graph.apply(Op.LOWERED_POWER, power.operand(0), exponent, power);
  }
}
