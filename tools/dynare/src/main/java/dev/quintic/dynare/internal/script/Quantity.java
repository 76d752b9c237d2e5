package dev.quintic.dynare.internal.script;

import dev.quintic.dynare.internal.matlab.Unevaluated;
import dev.quintic.dynare.internal.matlab.Value;
import dev.quintic.dynare.internal.syntax.Expr;
import dev.quintic.dynare.internal.text.Place;
import java.util.Map;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/** A number that the file has set, or has left to a steady state, or that cannot be known. */
public sealed interface Quantity {
  /** The value of whatever the file leaves out. */
  Quantity ZERO = of(0);

  /** A plain number. */
  static Quantity of(double value) {
    return new Given(value, null);
  }

  /** The number; throws {@link Unevaluated} if it cannot be known. */
  double value();

  /** The number, or a stop that says why it is not known. {@code what} names its use. */
  default double require(String what) {
    try {
      return value();
    } catch (Unevaluated e) {
      throw new SkippedLineException(e.cause(new Place("", 0)), what);
    }
  }

  /** An expression, with the quantity that each parameter in it had when it was evaluated. */
  record Formula(Expr expression, String text, Map<String, Quantity> inputs, Place place) {}

  /** A number, and the formula that gave it if there was one. */
  record Given(double value, @Nullable Formula formula) implements Quantity {}

  /** The result of a skipped line. */
  record Missing(Value.Unknown cause) implements Quantity {
    @Override
    public double value() {
      throw new Unevaluated(cause);
    }
  }

  /** A numerical steady state, which is only searched for if something reads it. */
  record Solved(DoubleSupplier search, Quantity guess) implements Quantity {
    @Override
    public double value() {
      return search.getAsDouble();
    }
  }
}
