package dev.quintic.processor.internal.read;

import dev.quintic.processor.internal.read.Value.Items;
import dev.quintic.processor.internal.syntax.Syntax;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * All that running code can change: local variables and the elements of arrays. Each branch of a
 * condition on the model's symbols gets a copy, and the copies are merged where the branches meet.
 */
final class State {
  Map<String, Value> locals = new HashMap<>();

  /** The present elements of the arrays that were assigned to. Copies share these lists. */
  private final IdentityHashMap<Items, List<Value>> changed = new IdentityHashMap<>();

  private final Set<Items> unshared = Collections.newSetFromMap(new IdentityHashMap<>());

  List<Value> items(Items array) {
    return changed.getOrDefault(array, array.items());
  }

  void set(Items array, int index, Value value) {
    if (unshared.add(array)) {
      changed.put(array, new ArrayList<>(items(array)));
    }
    items(array).set(index, value);
  }

  /** The value with the present elements in its arrays, and so free of this state. */
  Value snapshot(Value value) {
    return value instanceof Items array
        ? new Items(items(array).stream().map(this::snapshot).toList(), array.field())
        : value;
  }

  State copy() {
    State copy = new State();
    copy.locals.putAll(locals);
    copy.changed.putAll(changed);
    unshared.clear();
    return copy;
  }

  /** Becomes the other state wherever the condition holds. */
  void merge(Value condition, State other, Syntax place) {
    other.locals.forEach(
        (name, value) -> locals.merge(name, value, (own, v) -> either(condition, v, own, place)));
    other.changed.keySet().forEach(array -> changed.putIfAbsent(array, array.items()));
    changed.replaceAll(
        (array, own) -> {
          List<Value> others = other.items(array);
          if (others.equals(own)) {
            return own;
          }
          List<Value> merged = new ArrayList<>();
          own.forEach(v -> merged.add(either(condition, others.get(merged.size()), v, place)));
          return merged;
        });
  }

  private static Value either(Value condition, Value ifTrue, Value ifFalse, Syntax place) {
    return ifTrue.equals(ifFalse) ? ifTrue : Formulas.choose(condition, ifTrue, ifFalse, place);
  }
}
