package dev.quintic.spark.internal;

import dev.quintic.RequestException;
import dev.quintic.optimization.Workers;
import dev.quintic.optimization.internal.Cluster;
import java.util.function.Consumer;

/** Apache Spark as a cluster. This class loads without Spark, and sets its logging up first. */
public final class SparkCluster implements Cluster {
  private static final String LOGGING = "log4j2.configurationFile";

  /** For the service loader. */
  public SparkCluster() {}

  @Override
  public Workers connect(String master, Class<?> model, Consumer<String> notes) {
    if (System.getProperty(LOGGING) == null) {
      System.setProperty(
          LOGGING,
          String.valueOf(
              SparkCluster.class.getResource("/dev/quintic/spark/quiet-log4j2.properties")));
    }
    try {
      return new Connection(master, model, notes);
    } catch (LinkageError e) {
      throw new RequestException(
          "Quintic needs Apache Spark 4, and this one does not fit: " + e + ". Check SPARK_HOME.");
    }
  }
}
