package dev.quintic.processor.internal.read;

import dev.quintic.internal.spi.Formula;
import dev.quintic.internal.spi.Op;
import dev.quintic.processor.internal.read.Value.Equality;
import dev.quintic.processor.internal.read.Value.Real;
import dev.quintic.processor.internal.read.Value.Truth;
import dev.quintic.processor.internal.read.Value.Unknown;
import dev.quintic.processor.internal.read.Value.Whole;
import dev.quintic.processor.internal.report.Message;
import dev.quintic.processor.internal.syntax.Syntax;
import java.util.Arrays;

/** Builds formulas from values. Formulas compute in doubles alone. */
final class Formulas {
  /** Below this, a double holds every whole number. */
  private static final long EXACT = 1L << 53;

  private Formulas() {}

  static Formula of(Value value, Syntax place) {
    if (value.known() instanceof Real real) {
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
    if (value instanceof Whole whole && whole.value() == (int) whole.value()) {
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

  static Value compare(Op op, Formula a, Formula b) {
    Formula result = apply(op, a, b);
    return result.op() == Op.NUMBER ? new Truth(result.value() != 0) : new Real(result);
  }

  static Value not(Value condition, Syntax place) {
    return choose(condition, Truth.FALSE, Truth.TRUE, place);
  }

  /** Java's ?: on values. What no formula can hold is a mistake only once it is used. */
  static Value choose(Value condition, Value ifTrue, Value ifFalse, Syntax place) {
    if (condition instanceof Truth truth) {
      return truth.value() ? ifTrue : ifFalse;
    } else if (ifTrue instanceof Unknown || ifFalse instanceof Unknown) {
      return ifTrue instanceof Unknown ? ifTrue : ifFalse;
    } else if (!fits(ifTrue) || !fits(ifFalse)) {
      String what =
          ifTrue instanceof Whole || ifFalse instanceof Whole
              ? "A whole number beyond 2^53"
              : "The choice of an array, enum constant or lambda";
      return ifTrue.equals(ifFalse)
          ? ifTrue
          : new Unknown(new Mistake(place, Message.NOT_CONSTANT, what, "parameters or variables"));
    }
    Formula test = of(condition, place);
    if (ifTrue instanceof Equality a && ifFalse instanceof Equality b) {
      return new Equality(
          Formula.of(Op.IF, test, a.left(), b.left()),
          Formula.of(Op.IF, test, a.right(), b.right()));
    }
    return new Real(Formula.of(Op.IF, test, of(ifTrue, place), of(ifFalse, place)));
  }

  /** Whether a formula holds the value exactly. */
  static boolean fits(Value value) {
    return value instanceof Whole whole
        ? -EXACT < whole.value() && whole.value() < EXACT
        : value instanceof Real || value instanceof Truth || value instanceof Equality;
  }
}
