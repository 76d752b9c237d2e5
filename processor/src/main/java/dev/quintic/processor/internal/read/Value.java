package dev.quintic.processor.internal.read;

import dev.quintic.internal.spi.Formula;
import dev.quintic.internal.spi.Op;
import dev.quintic.processor.internal.syntax.Syntax;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/** What an expression stands for while a method is read. */
sealed interface Value {
  /** A known integer. */
  record Whole(long value) implements Value {}

  /** A known condition. */
  record Truth(boolean value) implements Value {
    static final Truth TRUE = new Truth(true);
    static final Truth FALSE = new Truth(false);
  }

  /** A constant of an enum. */
  record Name(String text) implements Value {}

  /** A double or float, or any number or condition that depends on the model's symbols. */
  record Real(Formula formula) implements Value {}

  /** The result of eq. */
  record Equality(Formula left, Formula right) implements Value {}

  /**
   * An array, with the elements that it was made with; the {@link State} has the present ones. One
   * in a field has that field's name, and may not be changed.
   */
  final class Items implements Value {
    private final List<Value> items;
    private final String field;

    Items(List<Value> items, String field) {
      this.items = items;
      this.field = field;
    }

    List<Value> items() {
      return items;
    }

    String field() {
      return field;
    }
  }

  /** What cannot be known. It is a mistake only once it is used. */
  record Unknown(Mistake why) implements Value {}

  /** A lambda or method reference, with the local variables that it sees. */
  record Closure(Syntax function, Map<String, Value> locals) implements Value {}

  static Value of(double number) {
    return new Real(Formula.number(number));
  }

  /** This value, which is about to be used. */
  default Value known() {
    if (this instanceof Unknown unknown) {
      throw unknown.why();
    }
    return this;
  }

  /** Whether this is a number or condition that depends on no symbol. */
  default boolean isConstant() {
    return this instanceof Real real
        ? real.formula().op() == Op.NUMBER
        : this instanceof Whole || this instanceof Truth;
  }

  /** Replaces each element of nested arrays, given its indices. */
  default Value map(
      String field, List<Integer> at, BiFunction<Value, List<Integer>, Value> replacement) {
    if (!(this instanceof Items array)) {
      return replacement.apply(this, at);
    }
    List<Value> mapped = new ArrayList<>();
    for (Value item : array.items()) {
      mapped.add(
          item.map(
              field, Stream.concat(at.stream(), Stream.of(mapped.size())).toList(), replacement));
    }
    return new Items(mapped, field);
  }

  /** The elements of nested arrays, by their indices. A plain value has no indices. */
  default Map<List<Integer>, Value> elements() {
    Map<List<Integer>, Value> elements = new LinkedHashMap<>();
    map(
        "",
        List.of(),
        (element, at) -> {
          elements.put(at, element);
          return element;
        });
    return elements;
  }
}
