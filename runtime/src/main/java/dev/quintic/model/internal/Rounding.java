package dev.quintic.model.internal;

import dev.quintic.internal.spi.Formula;
import dev.quintic.internal.spi.Op;
import dev.quintic.internal.spi.OpaqueFunction;
import java.util.List;

/**
 * How far two ways of computing a formula may drift apart by rounding. Each operation adds a share
 * of its result, and passes on the most that its operands' errors can move it. So the bound grows
 * where terms cancel, is a whole jump at a kink, and is not finite where any part is not.
 */
final class Rounding {
  /** Far above 2^-53, since the generated code may regroup the terms and merge powers. */
  private static final double SHARE = 1e-12;

  /** An opaque function may iterate, and stop at a tolerance of its own. */
  private static final double OPAQUE_SHARE = 1e-6;

  private final FormulaValues values;

  private Rounding(FormulaValues values) {
    this.values = values;
  }

  static double bound(Formula formula, FormulaValues values) {
    return formula.fold(new Rounding(values)::error);
  }

  private double error(Formula part, List<Double> inner) {
    double value = values.of(part);
    if (!Double.isFinite(value)) {
      return Double.NaN;
    } else if (inner.isEmpty()) {
      return 0;
    } else if (part.op() == Op.OPAQUE) {
      return opaque(part, inner, value);
    } else if (part.op() == Op.IF) {
      boolean sure = inner.get(0) == 0;
      return sure ? inner.get(values.of(part.operand(0)) != 0 ? 1 : 2) : Double.NaN;
    }
    int last = inner.size() - 1;
    double moved = 0;
    for (int corner = 0; corner < 4; corner++) {
      double a = values.of(part.operand(0)) + (corner % 2 == 0 ? 1 : -1) * inner.get(0);
      double b = values.of(part.operand(last)) + (corner < 2 ? 1 : -1) * inner.get(last);
      moved = Math.max(moved, Math.abs(part.op().apply(a, b, b) - value));
    }
    double doubt = inner.get(0) + inner.get(last);
    if (part.op().compares()) {
      double gap = Math.abs(values.of(part.operand(0)) - values.of(part.operand(1)));
      return doubt == 0 || gap > doubt ? 0 : 1;
    }
    if (Double.isNaN(doubt) || nearPole(part, inner)) {
      return Double.NaN;
    }
    return part.op().hasKink() ? moved : moved + SHARE * Math.abs(value) + Double.MIN_NORMAL;
  }

  /** Between the corners, a divisor may pass through zero. */
  private boolean nearPole(Formula part, List<Double> inner) {
    int divisor = part.op() == Op.DIVIDE ? 1 : 0;
    return (part.op() == Op.DIVIDE || (part.op() == Op.POWER && values.of(part.operand(1)) < 0))
        && Math.abs(values.of(part.operand(divisor))) <= 2 * inner.get(divisor);
  }

  private double opaque(Formula call, List<Double> inner, double value) {
    double error = OPAQUE_SHARE * Math.max(1, Math.abs(value));
    for (int i = 0; i < inner.size(); i++) {
      if (!Double.isFinite(inner.get(i))) {
        return Double.NaN;
      }
      OpaqueFunction function = values.function(call);
      for (int sign = -1; sign <= 1; sign += 2) {
        double moved = function.with(i, values.of(call.operand(i)) + sign * inner.get(i)).value();
        // The factor covers a function that draws random numbers.
        error += 1e3 * Math.abs(moved - value);
      }
    }
    return error;
  }
}
