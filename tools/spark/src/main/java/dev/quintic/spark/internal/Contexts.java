package dev.quintic.spark.internal;

import dev.quintic.RequestException;
import dev.quintic.internal.Text;
import java.io.IOException;
import java.io.Reader;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;

/** Starts Spark's driver, or says soon why it cannot. Spark alone would retry for over a minute. */
final class Contexts {
  private static final String STANDALONE = "spark://";
  private static final int SECONDS_TO_CONNECT = 10;
  private static final int SECONDS_TO_REGISTER = 30;
  private static final String EXAMPLE = "A master's URL looks like spark://host:7077.";

  private Contexts() {}

  static SparkContext start(String master, String name) {
    SparkConf conf = new SparkConf().setMaster(master);
    defaults().forEach((key, value) -> conf.setIfMissing(key.toString(), value.toString().strip()));
    conf.setIfMissing("spark.app.name", name)
        .setIfMissing("spark.ui.enabled", "false")
        .setIfMissing("spark.ui.showConsoleProgress", "false")
        .setIfMissing("spark.executor.defaultJavaOptions", "-Xss16m");
    boolean standalone = master.startsWith(STANDALONE);
    if (standalone || master.startsWith("local")) {
      // The driver listens only on the interface that leads to the master.
      String address = standalone ? addressTowards(master) : "localhost";
      if (System.getenv("SPARK_LOCAL_IP") == null
          && System.getenv("SPARK_LOCAL_HOSTNAME") == null) {
        conf.setIfMissing("spark.driver.host", address);
      }
    }
    FutureTask<SparkContext> starting = new FutureTask<>(() -> new SparkContext(conf));
    Thread thread = daemon(starting, "quintic-spark-start");
    try {
      // Other managers may keep an application in their queue for long.
      return standalone ? starting.get(SECONDS_TO_REGISTER, TimeUnit.SECONDS) : starting.get();
    } catch (TimeoutException e) {
      thread.interrupt();
      throw new RequestException(
          Text.format(
              "%s takes connections, but no Spark master has answered in %d s. Use the exact URL"
                  + " that the master shows (not its web page's port), and the Spark that it runs;"
                  + " this one is %s.",
              master, SECONDS_TO_REGISTER, org.apache.spark.package$.MODULE$.SPARK_VERSION()));
    } catch (ExecutionException e) {
      String reason = reason(Objects.requireNonNullElse(e.getCause(), e));
      throw new RequestException(
          Text.format(
              "Spark cannot start for %s: %s.%s", master, reason, standalone ? "" : " " + EXAMPLE));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new RequestException("Interrupted while joining " + master + ".");
    }
  }

  /** Starts a thread that finds Spark's classes, as Spark expects of its callers. */
  static Thread daemon(Runnable work, String name) {
    Thread thread = new Thread(work, name);
    thread.setContextClassLoader(SparkContext.class.getClassLoader());
    thread.setDaemon(true);
    thread.start();
    return thread;
  }

  /** The first line of a failure, without its stack trace. */
  static String reason(Throwable failure) {
    String message = Objects.requireNonNullElse(failure.getMessage(), failure.toString());
    return message.lines().findFirst().orElse("").replaceFirst("[.\\s]+$", "");
  }

  /** What spark-submit would read. */
  private static Properties defaults() {
    Properties properties = new Properties();
    Optional<Path> file =
        Optional.ofNullable(System.getenv("SPARK_CONF_DIR"))
            .map(Path::of)
            .or(
                () ->
                    Optional.ofNullable(System.getenv("SPARK_HOME"))
                        .map(home -> Path.of(home, "conf")))
            .map(folder -> folder.resolve("spark-defaults.conf"))
            .filter(Files::exists);
    if (file.isPresent()) {
      try (Reader reader = Files.newBufferedReader(file.get())) {
        properties.load(reader);
      } catch (IOException | IllegalArgumentException e) {
        throw new RequestException(file.get() + " cannot be read: " + reason(e) + ".");
      }
    }
    return properties;
  }

  static void requireReachable(String master) {
    if (master.startsWith(STANDALONE)) {
      addressTowards(master);
    }
  }

  /** This machine's address as the master sees it. Of several masters, one must be up. */
  private static String addressTowards(String master) {
    String[] hosts = master.substring(STANDALONE.length()).split(",", -1);
    String reason = "";
    for (String host : hosts) {
      URI uri = parse(host, master);
      try (Socket socket = new Socket()) {
        socket.connect(
            new InetSocketAddress(uri.getHost(), uri.getPort()),
            1000 * SECONDS_TO_CONNECT / hosts.length);
        return socket.getLocalAddress().getHostAddress();
      } catch (java.net.UnknownHostException e) {
        reason = "there is no host " + uri.getHost();
      } catch (IOException e) {
        reason = reason(e).toLowerCase(Locale.ROOT);
      }
    }
    throw new RequestException(
        Text.format(
            "The Spark master %s cannot be reached: %s. Check that it runs, and its host and port.",
            master, reason));
  }

  private static URI parse(String host, String master) {
    try {
      URI uri = new URI(STANDALONE + host);
      if (uri.getHost() != null && uri.getPort() > 0 && uri.getPort() < 1 << 16) {
        return uri;
      }
    } catch (URISyntaxException e) {
      // The same words fit.
    }
    throw new RequestException("'" + master + "' lacks a host or a port. " + EXAMPLE);
  }
}
