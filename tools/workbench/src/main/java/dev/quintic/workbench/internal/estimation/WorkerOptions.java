package dev.quintic.workbench.internal.estimation;

import dev.quintic.RequestException;
import dev.quintic.internal.Text;
import dev.quintic.optimization.Workers;
import dev.quintic.optimization.internal.Cluster;
import dev.quintic.workbench.internal.commands.Job;
import java.io.File;
import java.io.UncheckedIOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.ServiceLoader;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Chooses between threads and a cluster. Spark is loaded only if it is asked for. */
final class WorkerOptions {
  private static final String SPARK = "org/apache/spark/SparkContext.class";

  @Option(
      names = "--master",
      paramLabel = "URL",
      description = "Work on the Spark cluster of this master, such as spark://host:7077.")
  private @Nullable String master;

  Workers open(Job job) {
    // spark-submit hands its own --master over as this property.
    String submitted = System.getProperty("spark.master");
    if (master != null && submitted != null && !master.equals(submitted)) {
      throw new RequestException(
          Text.format(
              "Spark's master is %s already. Give --master once, to spark-submit.", submitted));
    }
    String address = master != null ? master : submitted;
    if (address == null) {
      return Workers.threads(job.threads());
    }
    Cluster cluster = spark();
    job.ignore(List.of("--threads"));
    job.terminal().progress("Joining the cluster of " + address + " ...");
    return cluster.connect(address, job.model().type(), job.terminal()::remark);
  }

  /**
   * Looks on the class path, and then in SPARK_HOME. A checkout's launcher names its own jars in
   * the property quintic.spark, of which those in SPARK_HOME take precedence.
   */
  private static Cluster spark() {
    ClassLoader loader = WorkerOptions.class.getClassLoader();
    String home = System.getenv("SPARK_HOME");
    if (loader.getResource(SPARK) == null) {
      List<Path> folders = new ArrayList<>();
      String built = System.getProperty("quintic.spark", "");
      if (!built.isEmpty()) {
        folders.add(Path.of(built));
      }
      if (home != null && !home.isEmpty()) {
        folders.add(Path.of(home, "jars"));
      } else if (!built.isEmpty()) {
        folders.add(Path.of(built, "spark", "jars"));
      }
      loader = withJars(folders, loader);
    }
    if (loader.getResource(SPARK) == null) {
      throw new RequestException(
          home == null || home.isEmpty()
              ? "--master needs Apache Spark 4. Set SPARK_HOME to the version that the cluster"
                  + " runs."
              : "SPARK_HOME is " + home + ", but its folder jars does not hold Apache Spark.");
    }
    return ServiceLoader.load(Cluster.class, loader)
        .findFirst()
        .orElseThrow(
            () ->
                new RequestException(
                    "--master needs dev.quintic:quintic-spark. Add it to the project's"
                        + " dependencies."));
  }

  private static ClassLoader withJars(List<Path> folders, ClassLoader parent) {
    List<URL> jars = new ArrayList<>();
    for (Path folder : folders) {
      File[] files = folder.toFile().listFiles((unused, name) -> name.endsWith(".jar"));
      for (File jar : files == null ? List.<File>of() : Stream.of(files).sorted().toList()) {
        try {
          jars.add(jar.toURI().toURL());
        } catch (java.net.MalformedURLException e) {
          throw new UncheckedIOException(e);
        }
      }
    }
    return new URLClassLoader(jars.toArray(URL[]::new), parent);
  }
}
