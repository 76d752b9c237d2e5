package dev.quintic.processor.internal.read;

import dev.quintic.processor.internal.read.Value.Items;
import dev.quintic.processor.internal.read.Value.Real;
import dev.quintic.processor.internal.read.Value.Unknown;
import dev.quintic.processor.internal.report.Message;
import dev.quintic.processor.internal.syntax.Syntax;
import dev.quintic.processor.internal.syntax.Type;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.VariableElement;

/**
 * The values of fields once the model is made. Mostly an initialiser says all. An array that
 * changes afterwards needs the {@link Construction}, and has no known elements where that cannot
 * tell.
 */
final class Constants {
  private enum Change {
    NEVER,
    WHILE_MADE,
    LATER
  }

  private final Interpreter interpreter;
  private final Lineage lineage;
  private final Map<Element, Change> changes = new HashMap<>();
  private final Map<Element, Value> values = new HashMap<>();

  /** The fields whose initialisers are running. */
  private final Deque<VariableElement> initialising = new ArrayDeque<>();

  /** The steps of each construction that is running. */
  private final Set<Set<String>> underWay = new HashSet<>();

  Constants(Interpreter interpreter, Lineage lineage) {
    this.interpreter = interpreter;
    this.lineage = lineage;
  }

  /** The value of a final field. */
  Value read(Syntax node) {
    VariableElement field =
        lineage
            .field(node.text())
            .filter(f -> lineage.isFinal(node.text()) && lineage.body(f).isPresent())
            .orElseThrow(() -> new Mistake(node, Message.UNMARKED_FIELD, node.name()));
    requireReady(field, node);
    Value value = initialising.isEmpty() ? values.get(field) : null;
    if (value == null) {
      Optional<Value> made = change(field) == Change.LATER ? Optional.empty() : made(field, false);
      value = made.orElseGet(() -> plain(field));
      if (made.isEmpty() && change(field) != Change.NEVER && value instanceof Items) {
        Value unknown = new Unknown(new Mistake(node, Message.CHANGED_ARRAY, node.name()));
        return value.map(node.name(), List.of(), (element, at) -> unknown);
      }
      values.put(field, value);
    }
    return value.map(
        node.name(),
        List.of(),
        (element, at) -> {
          if (element instanceof Real real && real.isConstant()) {
            return Value.of(real.formula().value());
          } else if (element instanceof Real || element instanceof Value.Equality) {
            throw new Mistake(node, Message.UNMARKED_FIELD, node.name());
          }
          return element;
        });
  }

  /** The value that a field's initialiser gives it. */
  Value initialValue(VariableElement field) {
    return made(field, true).orElseGet(() -> plain(field));
  }

  private Value plain(VariableElement field) {
    initialising.push(field);
    try {
      return interpreter.evaluate(lineage.body(field).orElseThrow());
    } finally {
      initialising.pop();
    }
  }

  /** Java has 0 or null in a field until its initialiser has run. */
  private void requireReady(VariableElement field, Syntax node) {
    for (VariableElement reader : initialising) {
      List<String> order = List.copyOf(lineage.setUp.with(reader).keySet());
      if (order.indexOf(key(field)) >= Math.max(0, order.indexOf(key(reader)))) {
        throw new Mistake(node, Message.EARLY_READ, node.name());
      }
    }
  }

  private Optional<Value> made(VariableElement field, boolean atItsInitialiser) {
    if (!mayMeetAChange(field, new HashSet<>())) {
      return Optional.empty();
    }
    Map<String, Syntax> steps = lineage.setUp.with(field);
    if (initialising.stream().anyMatch(outer -> steps.containsKey(key(outer)))
        || !underWay.add(steps.keySet())) {
      return Optional.empty();
    }
    Set<String> followed = new HashSet<>(steps.keySet());
    followed.removeIf(
        key ->
            lineage
                .field(key)
                .filter(f -> change(f) != Change.LATER && mayMeetAChange(f, new HashSet<>()))
                .isEmpty());
    try {
      return new Construction(interpreter, steps, followed).run(key(field), atItsInitialiser);
    } finally {
      underWay.remove(steps.keySet());
    }
  }

  /** Whether a field's array changes, or its initialiser may read one that does. */
  private boolean mayMeetAChange(VariableElement field, Set<String> seen) {
    return change(field) != Change.NEVER
        || lineage.fieldsOf(lineage.body(field).stream().toList(), false).stream()
            .filter(seen::add)
            .flatMap(key -> lineage.field(key).stream())
            .anyMatch(other -> mayMeetAChange(other, seen));
  }

  private Change change(VariableElement field) {
    if (Type.of(field.asType()).isPrimitive() || Lineage.hasRole(field)) {
      return Change.NEVER;
    }
    return changes.computeIfAbsent(
        field,
        unused -> {
          Map<String, Syntax> members = lineage.setUp.aroundEquations(field);
          ArrayWrites writes = new ArrayWrites(lineage, key(field), members);
          if (!writes.in(members)) {
            return Change.NEVER;
          }
          members.keySet().removeAll(lineage.setUp.with(field).keySet());
          return writes.in(members) ? Change.LATER : Change.WHILE_MADE;
        });
  }

  private String key(Element field) {
    return lineage.bodies.qualifiedKey(field);
  }
}
