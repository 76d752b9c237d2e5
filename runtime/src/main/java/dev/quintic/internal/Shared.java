package dev.quintic.internal;

import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.UUID;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A costly value that is made once in each process. It travels as its recipe, and the copies that
 * arrive with different tasks become one.
 */
public final class Shared<T> implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int KEPT = 4;
  private static final Map<UUID, Shared<?>> ARRIVED = new LinkedHashMap<>();

  private final UUID identity;
  private final Recipe<T> recipe;
  private transient @Nullable T value;

  /** Makes the value. */
  @FunctionalInterface
  public interface Recipe<T> extends Supplier<T>, Serializable {}

  /** Makes nothing yet. */
  public Shared(Recipe<T> recipe) {
    this.recipe = recipe;
    // UUID.randomUUID would start the slow secure generator.
    java.util.concurrent.ThreadLocalRandom random =
        java.util.concurrent.ThreadLocalRandom.current();
    identity = new UUID(random.nextLong(), random.nextLong());
  }

  /** The value. */
  public synchronized T get() {
    if (value == null) {
      value = recipe.get();
    }
    return value;
  }

  private Object readResolve() {
    synchronized (ARRIVED) {
      Shared<?> first = ARRIVED.computeIfAbsent(identity, unused -> this);
      if (ARRIVED.size() > KEPT) {
        ARRIVED.remove(ARRIVED.keySet().iterator().next());
      }
      return first;
    }
  }
}
