package dev.quintic.processor.internal.read;

import dev.quintic.processor.internal.read.Value.Real;
import dev.quintic.processor.internal.read.Value.Truth;
import dev.quintic.processor.internal.read.Value.Whole;
import dev.quintic.processor.internal.report.Message;
import dev.quintic.processor.internal.syntax.Syntax;
import dev.quintic.processor.internal.syntax.Type;

/** Java's conversions and arithmetic on constants (JLS 5.1 and 15.15 to 15.22). */
final class Primitives {
  private Primitives() {}

  /** Casts a constant. */
  static Value convert(Value value, Type to) {
    if (value instanceof Whole whole) {
      long n = whole.value();
      return switch (to) {
        case BOOLEAN -> new Truth(n != 0);
        case BYTE -> new Whole((byte) n);
        case SHORT -> new Whole((short) n);
        case CHAR -> new Whole((char) n);
        case INT -> new Whole((int) n);
        case FLOAT -> Value.of((float) n);
        case DOUBLE -> Value.of((double) n);
        default -> value;
      };
    } else if (value instanceof Real real) {
      double x = real.formula().value();
      return switch (to) {
        case BOOLEAN -> new Truth(x != 0);
        case BYTE, SHORT, CHAR, INT -> convert(new Whole((int) x), to);
        case LONG -> new Whole((long) x);
        case FLOAT -> Value.of((float) x);
        default -> value;
      };
    }
    return value;
  }

  /** An operator on constants of a numeric type. A unary one ignores its second operand. */
  static Value apply(String operator, Type type, Value a, Value b, Syntax place) {
    if (convert(a, type) instanceof Whole left && convert(b, type) instanceof Whole right) {
      return convert(new Whole(whole(operator, type, left.value(), right.value(), place)), type);
    }
    double x = Formulas.of(a, place).value();
    double y = Formulas.of(b, place).value();
    // A double has more than twice a float's digits, so rounding twice gives the float's result.
    double result =
        switch (operator) {
          case "UNARY_MINUS" -> -x;
          case "PLUS" -> x + y;
          case "MINUS" -> x - y;
          case "MULTIPLY" -> x * y;
          case "DIVIDE" -> x / y;
          case "REMAINDER" -> x % y;
          default -> throw unknown(operator, place);
        };
    return convert(Value.of(result), type);
  }

  private static long whole(String operator, Type type, long a, long b, Syntax place) {
    if (b == 0 && (operator.equals("DIVIDE") || operator.equals("REMAINDER"))) {
      throw new Mistake(place, Message.UNSUPPORTED, "a division by zero");
    }
    int distance = (int) b & (type == Type.INT ? 31 : 63);
    return switch (operator) {
      case "UNARY_MINUS" -> -a;
      case "BITWISE_COMPLEMENT" -> ~a;
      case "PLUS" -> a + b;
      case "MINUS" -> a - b;
      case "MULTIPLY" -> a * b;
      case "DIVIDE" -> a / b;
      case "REMAINDER" -> a % b;
      case "AND" -> a & b;
      case "OR" -> a | b;
      case "LEFT_SHIFT" -> a << distance;
      case "RIGHT_SHIFT" -> a >> distance;
      case "UNSIGNED_RIGHT_SHIFT" -> (type == Type.INT ? a & 0xffff_ffffL : a) >>> distance;
      default -> throw unknown(operator, place);
    };
  }

  private static Mistake unknown(String operator, Syntax place) {
    return new Mistake(place, Message.UNSUPPORTED, "the operator " + operator + " on such numbers");
  }
}
