package dev.quintic.tests.outside;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quintic.cli.TestCompiler;
import dev.quintic.tests.outside.Shell.Program;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A real standalone cluster on the loopback interface, whose workers have only Spark's jars. */
class SparkClusterIT {
  private static final String LOOPBACK = "127.0.0.1";
  private static final Path JARS = Shell.CHECKOUT.resolve("tools/spark/target/spark/jars");

  /** It bears an example's name, and must win over that example on the workers too. */
  private static final String MODEL =
      "package dev.quintic.examples; "
          + TestCompiler.IMPORTS
          + """
          @Model(order = 2) @Estimation(simulatedPeriods = 200, tau = 100, lags = 1, neweyWestLags = 4)
          @Estimate(name = "slope", start = 0.1, lower = -0.9, upper = 0.9)
          @Estimate(name = "size", start = 0.3, lower = 0.01, upper = 1) @Observe(variable = "y")
          public class Ar1Recovery {
            @Parameter double slope = 0.6, size = 0.1; @Variable double x, y = 1; @Shock double e;
            @Equation double law() { return eq(x, slope * lag(x) + size * e); }
            @Equation double price() { return eq(y, exp(x) + 0.3 * (lead(y) - 1)); }
            @SteadyState void steady() { x = 0; y = Helper.one(); }
          }
          class Helper { static double one() { return 1; } }
          """;

  @TempDir static Path home;
  private static final List<Program> STARTED = new ArrayList<>();
  private static Shell shell;
  private static String master;

  @BeforeAll
  static void startTheMasterAndOneWorker() throws Exception {
    shell = new Shell(home);
    Shell.unpackArchive(home.resolve("quintic"));
    Files.writeString(home.resolve("Ar1Recovery.java"), MODEL);
    Path spark = home.resolve("spark");
    Files.createDirectories(spark.resolve("conf"));
    Files.createSymbolicLink(spark.resolve("jars"), JARS);
    Files.writeString(
        spark.resolve("conf/spark-defaults.conf"),
        "spark.executor.memory 512m\nspark.master.rest.enabled false\nspark.ui.enabled false\n"
            + "spark.local.dir "
            + home.resolve("scratch")
            + "\n");
    shell.export("SPARK_HOME", spark);
    shell.export("SPARK_SCALA_VERSION", "2.13");
    shell.export("SPARK_LOCAL_IP", LOOPBACK);
    // Nothing can be written there, which spares the launcher its preparation.
    shell.export("QUINTIC_PREPARED", home.resolve("Ar1Recovery.java"));

    Program first = spark("master.Master", "--host", LOOPBACK, "--port", 0, "--webui-port", 0);
    Pattern url = Pattern.compile("Starting Spark master at (spark://\\S+)\\R");
    await(first, () -> url.matcher(first.output()).find());
    master = url.matcher(first.output()).results().findFirst().orElseThrow().group(1);
    worker("steady");
  }

  @AfterAll
  static void stopAll() throws Exception {
    for (Program program : STARTED) {
      program.kill();
    }
    Files.deleteIfExists(home.resolve("spark/jars"));
  }

  private static Program start(List<Object> command, Object... arguments) throws IOException {
    Program program =
        shell.start(home, Stream.concat(command.stream(), Stream.of(arguments)).toArray());
    STARTED.add(program);
    return program;
  }

  private static Program spark(String main, Object... arguments) throws IOException {
    return start(
        List.of(
            Path.of(System.getProperty("java.home"), "bin", "java"),
            "-Xmx1g",
            "-XX:TieredStopAtLevel=1",
            "-cp",
            JARS + "/*",
            "org.apache.spark.deploy." + main),
        arguments);
  }

  private static Program worker(String name) throws Exception {
    Program worker =
        spark(
            "worker.Worker",
            "--host",
            LOOPBACK,
            "--webui-port",
            0,
            "--cores",
            1,
            "--memory",
            "1g",
            "--work-dir",
            home.resolve(name),
            master);
    await(worker, () -> worker.output().contains("Successfully registered"));
    return worker;
  }

  private static Program quintic(String line) throws IOException {
    return start(List.of("bash", home.resolve("quintic/bin/quintic")), (Object[]) line.split(" "));
  }

  private static void await(Program program, Callable<Boolean> condition) throws Exception {
    Instant end = Instant.now().plusSeconds(240);
    while (!condition.call()) {
      assertThat(program.process().isAlive() && Instant.now().isBefore(end))
          .as(program.output())
          .isTrue();
      Thread.sleep(20);
    }
  }

  /** By the logs of a worker's executors. */
  private static long tasksFinishedBy(String worker) throws IOException {
    try (Stream<Path> files = Files.walk(home.resolve(worker), 3)) {
      long tasks = 0;
      for (Path log : files.filter(file -> file.endsWith("stderr")).toList()) {
        tasks +=
            Files.readAllLines(log).stream().filter(line -> line.contains("Finished task")).count();
      }
      return tasks;
    }
  }

  private static int checkpointed(String out) throws IOException {
    Path file = home.resolve(out).resolve("study-checkpoint.jsonl");
    return Files.exists(file) ? Files.readAllLines(file).size() - 1 : 0;
  }

  @Test
  void aStudyGivesTheTableOfThreadsThoughAWorkerAndThenTheDriverAreKilled() throws Exception {
    String study = "montecarlo Ar1Recovery.java --replications 200 --out ";
    quintic(study + "threads").endsWith(0);

    Program doomed = worker("doomed");
    long before = tasksFinishedBy("steady");
    Program driver = quintic(study + "cluster --master " + master);
    await(driver, () -> tasksFinishedBy("doomed") >= 3 && tasksFinishedBy("steady") >= before + 3);
    doomed.kill();
    assertThat(checkpointed("cluster")).isLessThan(150);
    assertThat(driver.endsWith(0)).doesNotContain("INFO", "Exception");
    Path expected = home.resolve("threads/replications.csv");
    assertThat(Files.readAllLines(expected)).hasSize(201).noneMatch(row -> row.contains("failed"));
    assertThat(home.resolve("cluster/replications.csv")).hasSameBinaryContentAs(expected);

    Program killed = quintic(study + "resumed --master " + master);
    await(killed, () -> checkpointed("resumed") >= 5);
    killed.kill();
    assertThat(home.resolve("resumed/replications.csv")).doesNotExist();
    assertThat(quintic(study + "resumed --resume").endsWith(0)).contains("Resuming after");
    assertThat(home.resolve("resumed/replications.csv")).hasSameBinaryContentAs(expected);
  }

  @Test
  void sparkSubmitSpreadsStartsAndPopulations() throws Exception {
    String search =
        "estimate Ar1Recovery.java --tau 2 --weights diagonal --optimizer cmaes --starts 2"
            + " --population 8 --restarts 0 --search-tolerance 0.01 --out ";
    long before = tasksFinishedBy("steady");
    // A cache of its own makes this run compile the model.
    List<Object> arguments =
        new ArrayList<>(
            List.of(
                "--master",
                master,
                "--class",
                "dev.quintic.cli.Main",
                "--jars",
                "quintic/lib/*.jar,quintic/spark/*.jar",
                "quintic/lib/quintic-cli-" + Shell.VERSION + ".jar"));
    arguments.addAll(List.of((search + "submitted").split(" ")));
    shell.export("QUINTIC_CACHE", home.resolve("another cache"));
    assertThat(spark("SparkSubmit", arguments.toArray()).endsWith(0)).contains("Compiling");
    quintic(search + "local").endsWith(0);
    assertThat(home.resolve("submitted/result.json"))
        .hasSameBinaryContentAs(home.resolve("local/result.json"));
    assertThat(tasksFinishedBy("steady") - before).isGreaterThan(50);
  }

  @Test
  void anUnreachableMasterIsAClearErrorWithinAMinute() throws Exception {
    String study = "montecarlo Ar1Recovery --master spark://" + LOOPBACK + ":";
    int port;
    try (ServerSocket silent = new ServerSocket(0, 50, InetAddress.getByName(LOOPBACK))) {
      port = silent.getLocalPort();
      Instant start = Instant.now();
      assertThat(quintic(study + port).endsWith(2))
          .contains("no Spark master has answered")
          .doesNotContain("Exception", "\tat ");
      assertThat(Duration.between(start, Instant.now())).isLessThan(Duration.ofMinutes(1));
    }
    assertThat(quintic(study + port).endsWith(2)).contains("cannot be reached: connection refused");
    assertThat(quintic("montecarlo Ar1Recovery --master nonsense").endsWith(2))
        .contains("spark://host:7077")
        .doesNotContain("\tat ");
  }
}
