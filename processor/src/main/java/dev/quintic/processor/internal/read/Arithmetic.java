package dev.quintic.processor.internal.read;

import dev.quintic.internal.spi.Formula;
import dev.quintic.internal.spi.Op;
import dev.quintic.processor.internal.read.Value.Equality;
import dev.quintic.processor.internal.read.Value.Real;
import dev.quintic.processor.internal.read.Value.Truth;
import dev.quintic.processor.internal.read.Value.Whole;
import dev.quintic.processor.internal.report.Message;
import dev.quintic.processor.internal.syntax.Syntax;
import java.util.Arrays;

/** Java's operators on values: computed where the operands are known, and formulas otherwise. */
final class Arithmetic {
  private Arithmetic() {}

  static Formula formula(Value value, Syntax place) {
    if (value instanceof Real real) {
      return real.formula();
    } else if (value instanceof Whole whole) {
      return Formula.number((double) whole.value());
    } else if (value instanceof Truth truth) {
      return Formula.number(truth.value() ? 1 : 0);
    } else if (value instanceof Equality equality) {
      return Formula.of(Op.SUBTRACT, equality.left(), equality.right());
    }
    throw new Mistake(place, Message.UNSUPPORTED, "an array or function where a number belongs");
  }

  static int whole(Value value, Syntax place, String what) {
    if (value instanceof Whole whole && Math.abs(whole.value()) <= Integer.MAX_VALUE) {
      return (int) whole.value();
    }
    throw new Mistake(place, Message.NOT_CONSTANT, what, "parameters or variables");
  }

  static Formula apply(Op op, Formula... operands) {
    if (Arrays.stream(operands).anyMatch(operand -> operand.op() != Op.NUMBER)) {
      return Formula.of(op, operands);
    }
    int last = operands.length - 1;
    return Formula.number(
        op.apply(operands[0].value(), operands[Math.min(1, last)].value(), operands[last].value()));
  }

  static Value unary(String operator, Value operand, Syntax place) {
    return switch (operator) {
      case "UNARY_PLUS" -> operand;
      case "UNARY_MINUS" ->
          operand instanceof Whole whole
              ? new Whole(-whole.value())
              : new Real(apply(Op.NEGATE, formula(operand, place)));
      case "LOGICAL_COMPLEMENT" -> choose(operand, new Truth(false), new Truth(true), place);
      default -> throw new Mistake(place, Message.UNSUPPORTED, "operators on bits");
    };
  }

  static Value binary(String operator, Value left, Value right, Syntax place) {
    if (left instanceof Value.Name && operator.endsWith("EQUAL_TO")) {
      return new Truth(left.equals(right) == operator.equals("EQUAL_TO"));
    }
    if (left instanceof Whole a && right instanceof Whole b) {
      if (b.value() == 0 && (operator.equals("DIVIDE") || operator.equals("REMAINDER"))) {
        throw new Mistake(place, Message.UNSUPPORTED, "a division by zero");
      }
      Long result =
          switch (operator) {
            case "PLUS" -> a.value() + b.value();
            case "MINUS" -> a.value() - b.value();
            case "MULTIPLY" -> a.value() * b.value();
            case "DIVIDE" -> a.value() / b.value();
            case "REMAINDER" -> a.value() % b.value();
            default -> null;
          };
      if (result != null) {
        return new Whole(result);
      }
    }
    Formula a = formula(left, place);
    Formula b = formula(right, place);
    return switch (operator) {
      case "PLUS" -> new Real(apply(Op.ADD, a, b));
      case "MINUS" -> new Real(apply(Op.SUBTRACT, a, b));
      case "MULTIPLY" -> new Real(apply(Op.MULTIPLY, a, b));
      case "DIVIDE" -> new Real(apply(Op.DIVIDE, a, b));
      case "LESS_THAN" -> condition(Op.LESS, a, b);
      case "LESS_THAN_EQUAL" -> condition(Op.AT_MOST, a, b);
      case "GREATER_THAN" -> condition(Op.LESS, b, a);
      case "GREATER_THAN_EQUAL" -> condition(Op.AT_MOST, b, a);
      case "EQUAL_TO" -> condition(Op.EQUAL, a, b);
      case "NOT_EQUAL_TO" -> unary("LOGICAL_COMPLEMENT", condition(Op.EQUAL, a, b), place);
      case "XOR" -> throw new Mistake(place, Message.POWER_OPERATOR);
      default ->
          throw new Mistake(
              place, Message.UNSUPPORTED, "remainders of real numbers or operators on bits");
    };
  }

  private static Value condition(Op op, Formula a, Formula b) {
    Formula result = apply(op, a, b);
    return result.op() == Op.NUMBER ? new Truth(result.value() != 0) : new Real(result);
  }

  static Value choose(Value condition, Value ifTrue, Value ifFalse, Syntax place) {
    if (condition instanceof Truth truth) {
      return truth.value() ? ifTrue : ifFalse;
    }
    Formula test = formula(condition, place);
    if (ifTrue instanceof Equality a && ifFalse instanceof Equality b) {
      return new Equality(
          Formula.of(Op.IF, test, a.left(), b.left()),
          Formula.of(Op.IF, test, a.right(), b.right()));
    }
    return new Real(Formula.of(Op.IF, test, formula(ifTrue, place), formula(ifFalse, place)));
  }
}
