package dev.quintic.processor.internal.read;

import dev.quintic.internal.spi.Formula;
import dev.quintic.internal.spi.Op;
import dev.quintic.processor.internal.read.Value.Real;
import dev.quintic.processor.internal.read.Value.Truth;
import dev.quintic.processor.internal.read.Value.Whole;
import dev.quintic.processor.internal.report.Message;
import dev.quintic.processor.internal.syntax.Syntax;
import dev.quintic.processor.internal.syntax.Type;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Java's operators on values: computed where the operands are known, and formulas otherwise. */
final class Arithmetic {
  private static final Map<String, Op> IN_FORMULAS =
      Map.of(
          "UNARY_MINUS", Op.NEGATE,
          "PLUS", Op.ADD,
          "MINUS", Op.SUBTRACT,
          "MULTIPLY", Op.MULTIPLY,
          "DIVIDE", Op.DIVIDE);

  final Outcomes outcomes = new Outcomes();

  /** A conversion that Java makes unasked, which never narrows a number out of its range. */
  Value widen(Value value, Type to, Syntax place) {
    return cast(value, Type.DOUBLE, to, place);
  }

  Value cast(Value value, Type from, Type to, Syntax place) {
    if (!to.isPrimitive() || value.isConstant()) {
      return Primitives.convert(value, to);
    } else if (to == Type.DOUBLE || to == Type.BOOLEAN) {
      return value;
    }
    return outcomes
        .apply(
            List.of(value),
            one -> Primitives.convert(Primitives.convert(one.get(0), from), to),
            one -> Optional.of(one.get(0)),
            place)
        .orElseThrow(() -> notConstant(to, place));
  }

  /** The operator of a node, or of a compound assignment, on the values of its children. */
  Value apply(Syntax node, List<Value> operands) {
    String operator = node.text();
    Value a = operands.get(0);
    Value b = operands.get(operands.size() - 1);
    Type type = type(node);
    if (type == Type.BOOLEAN
        || a instanceof Truth
        || b instanceof Truth
        || operator.equals("LOGICAL_COMPLEMENT")) {
      return logical(node, a, b);
    } else if (operator.contains("THAN") || operator.endsWith("EQUAL_TO")) {
      return compare(node, widen(a, type, node), widen(b, type, node));
    } else if (operator.equals("XOR")) {
      throw new Mistake(node, Message.POWER_OPERATOR);
    } else if (operator.equals("UNARY_PLUS")) {
      return a;
    }
    Type exact =
        type != Type.UNKNOWN ? type : node.type() == Type.UNKNOWN ? Type.LONG : node.type();
    // The distance of a shift keeps its own type.
    List<Value> widened =
        operator.endsWith("SHIFT")
            ? operands
            : operands.stream().map(operand -> widen(operand, exact, node)).toList();
    Value result =
        (exact == Type.DOUBLE ? inDoubles(node, widened) : Optional.<Value>empty())
            .or(() -> caseByCase(node, exact, widened))
            .orElseThrow(() -> notConstant(exact, node))
            .known();
    return cast(result, exact, node.type() == Type.UNKNOWN ? Type.LONG : node.type(), node);
  }

  private static Type type(Syntax node) {
    boolean leftAlone = node.children().size() == 1 || node.text().endsWith("SHIFT");
    return node.child(0).type().promotedWith(node.child(leftAlone ? 0 : 1).type());
  }

  private Optional<Value> caseByCase(Syntax node, Type type, List<Value> operands) {
    int last = operands.size() - 1;
    Type second = node.text().endsWith("SHIFT") ? Type.LONG : type;
    return outcomes.apply(
        operands,
        all ->
            Primitives.apply(
                node.text(), type, all.get(0), Primitives.convert(all.get(last), second), node),
        all -> inDoubles(node, all),
        node);
  }

  private static Optional<Value> inDoubles(Syntax node, List<Value> operands) {
    Formula[] formulas = operands.stream().map(v -> Formulas.of(v, node)).toArray(Formula[]::new);
    return Optional.ofNullable(IN_FORMULAS.get(node.text()))
        .map(op -> new Real(Formulas.apply(op, formulas)));
  }

  private static Value logical(Syntax node, Value a, Value b) {
    return switch (node.text()) {
      case "LOGICAL_COMPLEMENT" -> Formulas.not(a, node);
      case "AND" -> Formulas.choose(a, b, Truth.FALSE, node);
      case "OR" -> Formulas.choose(a, Truth.TRUE, b, node);
      case "EQUAL_TO" -> equal(a, b, node);
      case "NOT_EQUAL_TO", "XOR" -> Formulas.not(equal(a, b, node), node);
      default -> throw new Mistake(node, Message.UNSUPPORTED, "a condition where a number belongs");
    };
  }

  private static Value compare(Syntax node, Value a, Value b) {
    return switch (node.text()) {
      case "LESS_THAN" -> less(Op.LESS, a, b, node);
      case "LESS_THAN_EQUAL" -> less(Op.AT_MOST, a, b, node);
      case "GREATER_THAN" -> less(Op.LESS, b, a, node);
      case "GREATER_THAN_EQUAL" -> less(Op.AT_MOST, b, a, node);
      case "EQUAL_TO" -> equal(a, b, node);
      default -> Formulas.not(equal(a, b, node), node);
    };
  }

  private static Value less(Op op, Value a, Value b, Syntax place) {
    return a instanceof Whole x && b instanceof Whole y
        ? new Truth(op == Op.LESS ? x.value() < y.value() : x.value() <= y.value())
        : Formulas.compare(op, Formulas.of(a, place), Formulas.of(b, place));
  }

  static Value equal(Value a, Value b, Syntax place) {
    return a instanceof Value.Name || (a instanceof Whole && b instanceof Whole)
        ? new Truth(a.equals(b))
        : Formulas.compare(Op.EQUAL, Formulas.of(a, place), Formulas.of(b, place));
  }

  private static Mistake notConstant(Type type, Syntax place) {
    String what =
        type == Type.DOUBLE ? "A remainder" : type == Type.FLOAT ? "A float" : "A whole number";
    return new Mistake(place, Message.NOT_CONSTANT, what, "parameters or variables");
  }
}
