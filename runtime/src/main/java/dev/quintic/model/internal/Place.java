package dev.quintic.model.internal;

import dev.quintic.ModelException;
import java.lang.reflect.Field;

/** A field of a model, or one element of an array in it. */
final class Place {
  final Field field;
  private final int[] indices;

  Place(Field field, int[] indices) {
    this.field = field;
    this.indices = indices;
  }

  double get(Object owner) throws IllegalAccessException {
    return indices.length == 0 ? field.getDouble(owner) : row(owner)[indices[indices.length - 1]];
  }

  void set(Object owner, double value) throws IllegalAccessException {
    if (indices.length == 0) {
      field.setDouble(owner, value);
    } else {
      row(owner)[indices[indices.length - 1]] = value;
    }
  }

  /** Whether this is the first element of a row. */
  boolean startsRow() {
    return indices.length > 0 && indices[indices.length - 1] == 0;
  }

  double[] row(Object owner) throws IllegalAccessException {
    Object array = field.get(owner);
    for (int i = 0; i < indices.length - 1; i++) {
      array = array instanceof Object[] rows && indices[i] < rows.length ? rows[indices[i]] : null;
    }
    if (array instanceof double[] row && indices[indices.length - 1] < row.length) {
      return row;
    }
    throw new ModelException(
        "The array '" + field.getName() + "' was replaced by a shorter one. Keep its length.");
  }
}
