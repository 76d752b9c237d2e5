package dev.quintic.dynare.internal.macro;

import dev.quintic.ModelException;
import dev.quintic.dynare.internal.macro.MacroValue.Items;
import dev.quintic.dynare.internal.macro.MacroValue.Real;
import dev.quintic.dynare.internal.macro.MacroValue.Truth;
import dev.quintic.dynare.internal.macro.MacroValue.Word;
import dev.quintic.dynare.internal.text.Budget;
import dev.quintic.dynare.internal.text.Functions;
import dev.quintic.dynare.internal.text.Limits;
import dev.quintic.dynare.internal.text.Line;
import dev.quintic.dynare.internal.text.Place;
import dev.quintic.dynare.internal.text.Support;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The operators, casts and built-in functions of the macro language, applied on one line. */
record MacroOperations(Place place, Budget budget) {
  private static final Set<String> COMPARISONS = Set.of("<", ">", "<=", ">=");

  Items items(List<MacroValue> items, boolean tuple) {
    double weight = 1;
    int depth = 1;
    for (MacroValue item : items) {
      weight += item.weight();
      depth = Math.max(depth, item instanceof Items inner ? inner.depth() + 1 : 1);
    }
    reserve(weight);
    Limits.checkNesting(depth, place);
    return new Items(items, tuple, weight, depth);
  }

  private void reserve(double elements) {
    if (!(elements <= Limits.ELEMENTS)) {
      throw Limits.passed(place, Limits.ELEMENTS, "elements in a macro value");
    }
    budget.spend(elements, place);
  }

  boolean truth(MacroValue value) {
    return value instanceof Truth truth ? truth.value() : real(value) != 0;
  }

  double real(MacroValue value) {
    if (value instanceof Real real) {
      return real.value();
    }
    throw wrong("a number", value);
  }

  String word(MacroValue value) {
    if (value instanceof Word word) {
      return word.value();
    }
    throw wrong("a string in double quotes", value);
  }

  List<MacroValue> list(MacroValue value) {
    if (value instanceof Items items) {
      return items.items();
    }
    throw wrong("an array", value);
  }

  private ModelException wrong(String wanted, MacroValue value) {
    return place.error(
        "The macro needs %s here, but got the %s %s.",
        wanted, value.kind(), Line.excerpt(value.toString()));
  }

  MacroValue range(double from, double step, double to) {
    if (step == 0) {
      throw place.error("A range cannot have a step of 0.");
    }
    reserve(Math.max(0, (to - from) / step));
    List<MacroValue> values = new ArrayList<>();
    for (double x = from; step > 0 ? x <= to : x >= to; x += step) {
      budget.spend(1, place);
      values.add(new Real(x));
    }
    return items(values, false);
  }

  MacroValue binary(String operator, MacroValue left, MacroValue right) {
    budget.spend(left.weight() + right.weight(), place);
    if (operator.equals("==") || operator.equals("!=")) {
      return new Truth(left.equals(right) == operator.equals("=="));
    }
    if (operator.equals("in")) {
      return new Truth(list(right).contains(left));
    }
    if (left instanceof Real a && right instanceof Real b && !"|&".contains(operator)) {
      double result = Functions.operate(operator, a.value(), b.value());
      return COMPARISONS.contains(operator) ? new Truth(result != 0) : new Real(result);
    }
    if (left instanceof Word a && right instanceof Word b) {
      if (operator.equals("+")) {
        reserve(a.weight() + b.weight());
        return new Word(a.value() + b.value());
      }
      if (COMPARISONS.contains(operator)) {
        return new Truth(Functions.compare(operator, a.value().compareTo(b.value()), 0) != 0);
      }
    }
    if (left instanceof Items a && !a.tuple()) {
      if (operator.equals("^") && real(right) >= 1 && real(right) % 1 == 0) {
        Items power = a;
        for (int i = 1; i < real(right); i++) {
          power = product(power, a);
        }
        return power;
      }
      if (right instanceof Items b && !b.tuple() && "+-|&*".contains(operator)) {
        return operator.equals("*") ? product(a, b) : combine(operator, a.items(), b.items());
      }
    }
    throw place.error(
        "The macro operator '%s' does not work on this %s and this %s.",
        operator, left.kind(), right.kind());
  }

  private Items combine(String operator, List<MacroValue> left, List<MacroValue> right) {
    List<MacroValue> result = new ArrayList<>(operator.equals("&") ? right : left);
    if (operator.equals("+")) {
      result.addAll(right);
      return items(result, false);
    }
    // Keyed by text, which a hash table orders, so that colliding values cannot make it slow.
    Set<String> known = new HashSet<>();
    (operator.equals("-") ? right : left).forEach(item -> known.add(key(item)));
    if (operator.equals("|")) {
      right.stream().filter(item -> known.add(key(item))).forEach(result::add);
    } else {
      result.removeIf(item -> known.contains(key(item)) == operator.equals("-"));
    }
    return items(result, false);
  }

  private static String key(MacroValue value) {
    if (value instanceof Items list) {
      return list.kind() + list.items().stream().map(MacroOperations::key).toList();
    }
    return value instanceof Real real
        ? Double.toString(real.value())
        : value.kind() + '"' + value + '"';
  }

  private Items product(Items left, Items right) {
    reserve((double) left.items().size() * right.items().size());
    List<MacroValue> pairs = new ArrayList<>();
    for (MacroValue first : left.items()) {
      for (MacroValue second : right.items()) {
        List<MacroValue> pair = new ArrayList<>(members(first));
        pair.addAll(members(second));
        pairs.add(items(pair, true));
      }
    }
    return items(pairs, false);
  }

  private static List<MacroValue> members(MacroValue value) {
    return value instanceof Items items && items.tuple() ? items.items() : List.of(value);
  }

  MacroValue index(MacroValue target, List<MacroValue> indices) {
    int size = target instanceof Word word ? word.value().length() : list(target).size();
    List<MacroValue> chosen = new ArrayList<>();
    for (MacroValue index : indices) {
      budget.spend(index.weight(), place);
      for (MacroValue one : index instanceof Items many ? many.items() : List.of(index)) {
        double at = real(one);
        if (!(at >= 1 && at <= size && at % 1 == 0)) {
          throw place.error("The macro index %s is not a whole number from 1 to %d.", one, size);
        }
        chosen.add(
            target instanceof Word word
                ? new Word(word.value().substring((int) at - 1, (int) at))
                : list(target).get((int) at - 1));
      }
    }
    if (target instanceof Word) {
      return new Word(chosen.stream().map(this::word).collect(Collectors.joining()));
    }
    return chosen.size() == 1 ? chosen.get(0) : items(chosen, false);
  }

  MacroValue cast(String type, MacroValue value) {
    budget.spend(value.weight(), place);
    if (type.equals("string")) {
      return new Word(value.toString());
    }
    if (type.equals("array") || type.equals("tuple")) {
      return items(value instanceof Items all ? all.items() : List.of(value), type.equals("tuple"));
    }
    if (value instanceof Items list && list.items().size() == 1) {
      return cast(type, list.items().get(0));
    }
    double number;
    if (value instanceof Truth truth) {
      number = truth.value() ? 1 : 0;
    } else if (value instanceof Word word) {
      number = parse(word, type.equals("bool"));
    } else {
      number = real(value);
    }
    return type.equals("bool") ? new Truth(number != 0) : new Real(number);
  }

  private double parse(Word word, boolean truthToo) {
    String text = word.value().strip().toLowerCase(Locale.ROOT);
    if (truthToo && (text.equals("true") || text.equals("false"))) {
      return text.equals("true") ? 1 : 0;
    }
    if (!text.matches("[+-]?(\\d++\\.?\\d*+|\\.\\d++)(e[+-]?\\d++)?")) {
      throw wrong("a number", word);
    }
    return Double.parseDouble(text);
  }

  /** Returns the value of a built-in function, or null if there is none. */
  @Nullable MacroValue call(String name, List<MacroValue> arguments) {
    if (!Support.follows("MacroFunction", name)) {
      return null;
    }
    if (arguments.size() == 1) {
      MacroValue only = arguments.get(0);
      switch (name) {
        case "length", "empty", "isempty" -> {
          int size = only instanceof Word word ? word.value().length() : list(only).size();
          return name.equals("length") ? new Real(size) : new Truth(size == 0);
        }
        case "sum" -> {
          budget.spend(only.weight(), place);
          return new Real(list(only).stream().mapToDouble(this::real).reduce(0, Double::sum));
        }
        case "isboolean", "isreal", "isstring", "istuple", "isarray" -> {
          return new Truth(name.substring(2).equals(only.kind()));
        }
        default -> {}
      }
    }
    if (name.equals("mod") && arguments.size() == 2) {
      return new Real(real(arguments.get(0)) % real(arguments.get(1)));
    }
    if (Functions.apply(name, new double[arguments.size()]) == null) {
      return null;
    }
    double[] numbers = arguments.stream().mapToDouble(this::real).toArray();
    return new Real(Objects.requireNonNull(Functions.apply(name, numbers)));
  }
}
