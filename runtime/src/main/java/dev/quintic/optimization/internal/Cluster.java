package dev.quintic.optimization.internal;

import dev.quintic.optimization.Workers;
import java.util.function.Consumer;

/** A kind of cluster, which the commands find with {@link java.util.ServiceLoader}. */
public interface Cluster {
  /**
   * Joins a cluster.
   *
   * @param master its address
   * @param model the class whose code the tasks need
   * @param notes hears of delays, from any thread
   */
  Workers connect(String master, Class<?> model, Consumer<String> notes);
}
