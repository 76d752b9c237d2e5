package dev.quintic.steady;

import dev.quintic.internal.spi.Formula;
import dev.quintic.internal.spi.Op;
import dev.quintic.model.internal.FormulaValues;
import java.util.List;

/**
 * The value of an equation whose logarithms of negative numbers cancel, as in log(x) - log(lag(x)).
 * Each is log|x| + iπ, and a sum counts if its imaginary part is zero. The slopes 1/x are real
 * anyway, so perturbation needs nothing more.
 */
final class NegativeLogs {
  private static final double CANCELLED = 1e-12;

  /** real + iπ turns, and the largest term that was added. */
  record Value(double real, double turns, double largestTerm) {
    Value(double real, double turns) {
      this(real, turns, Math.abs(real));
    }

    double orNaN() {
      return Math.abs(turns) <= CANCELLED ? real : Double.NaN;
    }
  }

  private NegativeLogs() {}

  static Value of(Formula formula, FormulaValues values) {
    return formula.<Value>fold(
        (part, inner) ->
            part.op().arity() <= 0 ? new Value(values.of(part), 0) : apply(part.op(), inner));
  }

  private static Value apply(Op op, List<Value> inner) {
    Value a = inner.get(0);
    Value b = inner.get(Math.min(1, inner.size() - 1));
    if (op == Op.ADD || op == Op.SUBTRACT || op == Op.NEGATE) {
      return new Value(
          op.apply(a.real, b.real, 0),
          op.apply(a.turns, b.turns, 0),
          Math.max(a.largestTerm, b.largestTerm));
    }
    if ((op == Op.MULTIPLY || op == Op.DIVIDE) && Math.abs(a.turns) > CANCELLED) {
      return new Value(op.apply(a.real, b.orNaN(), 0), op.apply(a.turns, b.orNaN(), 0));
    }
    if (op == Op.MULTIPLY) {
      return new Value(a.real * b.real, a.real * b.turns);
    }
    if ((op == Op.LOG || op == Op.LOG10) && a.orNaN() < 0) {
      return new Value(op.apply(-a.real, 0, 0), op.apply(Math.E, 0, 0));
    }
    return new Value(op.apply(a.orNaN(), b.orNaN(), inner.get(inner.size() - 1).orNaN()), 0);
  }
}
