package dev.quintic.workbench.internal.output;

/** One cell of a table. */
public sealed interface Entry {
  /** An empty cell. */
  Entry NONE = new Words("");

  /** Text. */
  record Words(String text) implements Entry {}

  /** A count or a period. */
  record Whole(long value) implements Entry {}

  /** A measured number. */
  record Real(double value) implements Entry {}

  /** A cell of text. */
  static Entry of(String text) {
    return new Words(text);
  }

  /** A cell with a whole number. */
  static Entry of(long value) {
    return new Whole(value);
  }

  /** A cell with a real number. */
  static Entry of(double value) {
    return new Real(value);
  }

  /** The same, or an empty cell for a figure that does not exist. */
  static Entry ifFinite(double value) {
    return Double.isFinite(value) ? of(value) : NONE;
  }
}
