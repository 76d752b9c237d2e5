package dev.quintic.dynare.internal.matlab;

import dev.quintic.dynare.internal.syntax.Expr;
import dev.quintic.dynare.internal.text.Place;
import java.util.List;
import java.util.Map;

/** A MATLAB value. Values are never changed once they are made. */
public sealed interface Value
    permits Matrix, Value.Chars, Value.Cells, Value.Struct, Value.Closure, Value.Unknown {
  /** A row of characters. */
  record Chars(String text) implements Value {}

  /** A cell array with one row or one column. */
  record Cells(List<Value> items, boolean column) implements Value {}

  /** A structure. */
  record Struct(Map<String, Value> fields) implements Value {}

  /** An anonymous function, with the values that its names had when it was made. */
  record Closure(Expr.Lambda lambda, Map<String, Value> captured) implements Value {}

  /** What a skipped line would have computed. */
  record Unknown(Place place, String reason) implements Value {}

  /** This value, unless it is unknown. */
  default Value known() {
    if (this instanceof Unknown unknown) {
      throw new Unevaluated(unknown);
    }
    return this;
  }

  /** This value as numbers. */
  default Matrix matrix() {
    if (known() instanceof Matrix matrix) {
      return matrix;
    }
    throw new Unevaluated("it uses text, a cell or a structure as a number");
  }

  /** This value as one number. */
  default double scalar() {
    if (matrix().size() != 1) {
      throw new Unevaluated("it has " + matrix().size() + " numbers where one is needed");
    }
    return matrix().get(0);
  }

  /** This value as text. */
  default String string() {
    if (known() instanceof Chars chars) {
      return chars.text();
    }
    throw new Unevaluated("it uses something other than text as text");
  }
}
