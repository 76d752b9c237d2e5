package dev.quintic.spark;

import dev.quintic.optimization.Workers;
import dev.quintic.spark.internal.SparkCluster;
import java.util.function.Consumer;

/**
 * Workers on an Apache Spark cluster. The executors need nothing of Quintic or of the model.
 *
 * <pre>{@code
 * try (Workers workers = SparkWorkers.connect("spark://host:7077", HabitRbc.class, System.err::println)) {
 *   List<Replication> replications = study.run(1000, workers);
 * }
 * }</pre>
 */
public final class SparkWorkers {
  private SparkWorkers() {}

  /**
   * Joins a cluster. Spark's settings come from spark-defaults.conf and from system properties.
   *
   * @param master the master's URL
   * @param model the model's class, which is sent to the executors with all that it uses
   * @param notes hears of delays, from any thread
   * @return workers that hold the cluster's cores until they are closed
   * @throws dev.quintic.RequestException if the master cannot be reached within a minute
   */
  public static Workers connect(String master, Class<?> model, Consumer<String> notes) {
    return new SparkCluster().connect(master, model, notes);
  }
}
