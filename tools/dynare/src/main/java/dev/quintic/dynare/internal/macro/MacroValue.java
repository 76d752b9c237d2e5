package dev.quintic.dynare.internal.macro;

import dev.quintic.dynare.internal.text.Functions;
import java.util.List;
import java.util.StringJoiner;

/** A value of the macro language. Its {@code toString} is the text that replaces {@code @{..}}. */
sealed interface MacroValue {
  /** The kind, as the functions isreal, isstring and so on spell it. */
  String kind();

  /** The work of printing or comparing this value. */
  default double weight() {
    return 1;
  }

  record Real(double value) implements MacroValue {
    public Real {
      value += 0.0; // Makes -0 equal to 0.
    }

    @Override
    public String kind() {
      return "real";
    }

    @Override
    public String toString() {
      return Functions.general(value, 15);
    }
  }

  record Truth(boolean value) implements MacroValue {
    @Override
    public String kind() {
      return "boolean";
    }

    @Override
    public String toString() {
      return String.valueOf(value);
    }
  }

  record Word(String value) implements MacroValue {
    @Override
    public String kind() {
      return "string";
    }

    @Override
    public double weight() {
      return 1.0 + value.length();
    }

    @Override
    public String toString() {
      return value;
    }
  }

  /** An array or a tuple. */
  record Items(List<MacroValue> items, boolean tuple, double weight, int depth)
      implements MacroValue {
    @Override
    public String kind() {
      return tuple ? "tuple" : "array";
    }

    @Override
    public String toString() {
      StringJoiner text = new StringJoiner(", ", tuple ? "(" : "[", tuple ? ")" : "]");
      items.forEach(item -> text.add(item.toString()));
      return text.toString();
    }
  }
}
