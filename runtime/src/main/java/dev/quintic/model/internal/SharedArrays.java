package dev.quintic.model.internal;

import java.lang.reflect.Field;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;

/**
 * Gives an object of a model arrays of its own. In {@code @Parameter double[] w = DEFAULTS} all
 * objects have one array, so a value that is set in one would become the default of the next.
 */
final class SharedArrays {
  private final List<Place> rows;

  /** The rows that the first object was made with. */
  private final Set<double[]> original = Collections.newSetFromMap(new IdentityHashMap<>());

  SharedArrays(List<Place> places) {
    rows = places.stream().filter(Place::startsRow).toList();
  }

  /**
   * Copies all of the object's arrays, or those that it shares with another or between its fields.
   * The first object has nothing to be compared with, so all of its arrays are copied.
   */
  void separate(Object model, boolean all) throws IllegalAccessException {
    if (rows.isEmpty()) {
      return;
    }
    Set<double[]> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    Set<Field> shared = new HashSet<>();
    synchronized (original) {
      boolean first = original.isEmpty();
      for (Place place : rows) {
        double[] row = place.row(model);
        if (all || first || original.contains(row) || seen.contains(row)) {
          shared.add(place.field);
        }
        seen.add(row);
      }
      if (first) {
        original.addAll(seen);
      }
    }
    for (Field field : shared) {
      field.set(model, copy(field.get(model)));
    }
  }

  private static Object copy(Object array) {
    if (array instanceof Object[] rows) {
      Object[] copy = rows.clone();
      Arrays.setAll(copy, i -> copy(rows[i]));
      return copy;
    }
    return array instanceof double[] row ? row.clone() : array;
  }
}
