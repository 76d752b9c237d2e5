package dev.quintic.model.internal;

import dev.quintic.ModelException;
import dev.quintic.QuinticException;
import dev.quintic.ShockDistribution;
import dev.quintic.SteadyState;
import dev.quintic.internal.Text;
import dev.quintic.internal.spi.Description;
import dev.quintic.internal.spi.Description.Symbol;
import java.lang.annotation.Annotation;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Reaches a model's fields and annotated methods, whatever their visibility. */
public final class Binding {
  private final Class<?> type;
  private final Constructor<?> constructor;
  private final List<Place> parameters = new ArrayList<>();
  private final List<Place> variables = new ArrayList<>();
  private final List<Method> guessMethods = new ArrayList<>();
  private final List<Method> steadyMethods = new ArrayList<>();
  private final List<Method> shockMethods;

  /** Looks up everything that the description names. */
  public Binding(Class<?> type, Description description) {
    this.type = type;
    try {
      constructor = type.getDeclaredConstructor();
    } catch (NoSuchMethodException e) {
      throw new ModelException(type.getSimpleName() + " needs a constructor without arguments.");
    }
    constructor.setAccessible(true);
    description.parameters().forEach(p -> parameters.add(place(p.symbol())));
    description.exogenous().forEach(x -> parameters.add(place(x)));
    description.variables().stream()
        .limit(description.declared())
        .forEach(v -> variables.add(place(v.symbol())));
    methods(SteadyState.class)
        .forEach((method, mark) -> (mark.guess() ? guessMethods : steadyMethods).add(method));
    shockMethods = List.copyOf(methods(ShockDistribution.class).keySet());
  }

  /** A class and its superclasses, the most basic first. */
  public static List<Class<?>> lineage(Class<?> type) {
    List<Class<?>> lineage = new ArrayList<>();
    for (Class<?> c = type; c != null && c != Object.class; c = c.getSuperclass()) {
      lineage.add(0, c);
    }
    return lineage;
  }

  /**
   * The methods with an annotation: a superclass's first, then by name, an override in its place.
   */
  public <A extends Annotation> Map<Method, A> methods(Class<A> annotation) {
    Map<String, Method> byName = new LinkedHashMap<>();
    for (Class<?> ancestor : lineage(type)) {
      Method[] declared = ancestor.getDeclaredMethods();
      Arrays.sort(declared, Comparator.comparing(Method::getName));
      for (Method method : declared) {
        if (method.isAnnotationPresent(annotation)) {
          method.setAccessible(true);
          byName.put(method.getName(), method);
        }
      }
    }
    Map<Method, A> found = new LinkedHashMap<>();
    for (Method method : byName.values()) {
      found.put(method, Objects.requireNonNull(method.getAnnotation(annotation)));
    }
    return found;
  }

  /** The steady-state methods that give guesses. */
  public List<Method> guessMethods() {
    return Collections.unmodifiableList(guessMethods);
  }

  /** The steady-state methods that give exact values. */
  public List<Method> steadyMethods() {
    return Collections.unmodifiableList(steadyMethods);
  }

  /** The methods that describe the shocks. */
  public List<Method> shockMethods() {
    return shockMethods;
  }

  /** Makes a new object of the model class. */
  public Instance instantiate() {
    try {
      return new Instance(constructor.newInstance());
    } catch (ReflectiveOperationException e) {
      throw failure("Creating " + type.getSimpleName(), e);
    }
  }

  private ModelException failure(String action, ReflectiveOperationException e) {
    Throwable cause =
        e instanceof InvocationTargetException && e.getCause() != null ? e.getCause() : e;
    if (cause instanceof QuinticException own) {
      throw own;
    }
    String where =
        Arrays.stream(cause.getStackTrace())
            .filter(
                at -> lineage(type).stream().anyMatch(c -> c.getName().equals(at.getClassName())))
            .findFirst()
            .map(at -> " at " + at.getFileName() + ":" + at.getLineNumber())
            .orElse("");
    String reason =
        cause.getMessage() == null ? cause.getClass().getSimpleName() : cause.getMessage();
    return new ModelException(action + " failed" + where + ": " + reason);
  }

  private Place place(Symbol symbol) {
    String[] parts = symbol.field().replace("]", "").split("\\[", -1);
    int[] indices = Arrays.stream(parts).skip(1).mapToInt(Integer::parseInt).toArray();
    for (Class<?> ancestor : lineage(type)) {
      for (Field field : ancestor.getDeclaredFields()) {
        if (field.getName().equals(parts[0]) && !Modifier.isStatic(field.getModifiers())) {
          field.setAccessible(true);
          return new Place(field, indices);
        }
      }
    }
    throw new ModelException(
        Text.format(
            "%s has changed since its code was generated: it has no field '%s'. Build it again.",
            type.getSimpleName(), parts[0]));
  }

  /** A field, or one element of an array in it. */
  private static final class Place {
    private final Field field;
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

    private double[] row(Object owner) throws IllegalAccessException {
      Object array = field.get(owner);
      for (int i = 0; i < indices.length - 1; i++) {
        array =
            array instanceof Object[] rows && indices[i] < rows.length ? rows[indices[i]] : null;
      }
      if (array instanceof double[] row && indices[indices.length - 1] < row.length) {
        return row;
      }
      throw new ModelException(
          "The array '" + field.getName() + "' was replaced by a shorter one. Keep its length.");
    }
  }

  /** One object of the model class. Use it from one thread. */
  public final class Instance {
    private final Object object;

    private Instance(Object object) {
      this.object = object;
    }

    /** Reads the parameters and exogenous variables. */
    public double[] parameters() {
      return read(parameters);
    }

    /** Reads the declared variables. */
    public double[] variables() {
      return read(variables);
    }

    /** Writes the parameters and exogenous variables from the start of {@code values}. */
    public void setParameters(double[] values) {
      write(parameters, values);
    }

    /** Writes the declared variables from the start of {@code values}. */
    public void setVariables(double[] values) {
      write(variables, values);
    }

    /** Runs one of the model's methods. */
    public void call(Method method, Object... arguments) {
      try {
        method.invoke(object, arguments);
      } catch (ReflectiveOperationException e) {
        throw failure("The method " + method.getName() + "()", e);
      }
    }

    private double[] read(List<Place> places) {
      double[] values = new double[places.size()];
      try {
        for (int i = 0; i < values.length; i++) {
          values[i] = places.get(i).get(object);
        }
      } catch (IllegalAccessException e) {
        throw failure("Reading a field", e);
      }
      return values;
    }

    private void write(List<Place> places, double[] values) {
      try {
        for (int i = 0; i < places.size(); i++) {
          places.get(i).set(object, values[i]);
        }
      } catch (IllegalAccessException e) {
        throw failure("Setting a field", e);
      }
    }
  }
}
