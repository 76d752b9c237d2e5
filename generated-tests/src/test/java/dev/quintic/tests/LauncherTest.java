package dev.quintic.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The two scripts that start Quintic, and what a killed process leaves behind. */
@DisabledOnOs(OS.WINDOWS)
@Timeout(value = 5, unit = TimeUnit.MINUTES)
class LauncherTest {
  private static final String SCRIPT = "tools/cli/src/main/dist/bin/quintic";

  @TempDir Path home;
  private final Map<String, String> environment = new HashMap<>();

  /** A checkout named main that is already built, and in which no rehearsal can be stored. */
  @BeforeEach
  void makeACheckout() throws IOException {
    for (String module :
        List.of(
            "runtime",
            "processor",
            "model-examples",
            "tools/workbench",
            "tools/dynare",
            "tools/cli")) {
      write("main/" + module + "/pom.xml", "");
      Files.createDirectories(home.resolve("main/" + module + "/src/main"));
    }
    write("main/pom.xml", "");
    for (String script : List.of("quintic", SCRIPT)) {
      write("main/" + script, Files.readString(Path.of("..", script)));
    }
    write("main/tools/cli/target/quick/prepared", "");
    write("main/tools/cli/target/quick/classpath.txt", System.getProperty("java.class.path"));
    write("main/tools/cli/target/quick/built-in", home.toRealPath().resolve("main").toString());
    environment.put("JAVA_HOME", System.getProperty("java.home"));
    environment.put("QUINTIC_PREPARED", home.resolve("main/pom.xml").toString());
  }

  private Path write(String name, String text) throws IOException {
    Files.createDirectories(home.resolve(name).getParent());
    return Files.writeString(home.resolve(name), text);
  }

  /** Puts in Java's place a program that prints its arguments. */
  private void showArguments() throws IOException {
    write("jdk/bin/java", "#!/bin/sh\necho \"$@\"\n").toFile().setExecutable(true);
    environment.put("JAVA_HOME", home.resolve("jdk").toString());
  }

  private Process start(String line) throws IOException {
    List<String> command = new ArrayList<>(List.of("bash"));
    command.addAll(List.of(line.split(" ")));
    ProcessBuilder builder = new ProcessBuilder(command).directory(home.toFile());
    builder.environment().keySet().removeIf(name -> name.matches("QUINTIC_.*|.*JAVA_.*OPTIONS"));
    builder.environment().putAll(environment);
    return builder.redirectErrorStream(true).start();
  }

  private String run(String line) throws IOException, InterruptedException {
    Process process = start(line);
    String output = String.join("\n", process.inputReader().lines().toList());
    assertThat(process.waitFor()).as(output).isZero();
    return output;
  }

  @Test
  void bothScriptsFindTheirHomeWhateverCdpathSays() throws Exception {
    showArguments();
    Files.createDirectories(home.resolve("other/main").resolve(SCRIPT).getParent());
    for (String path : List.of(".", home.resolve("other").toString())) {
      environment.put("CDPATH", path);
      String checkout = home.toRealPath() + "/main/";
      assertThat(run("main/quintic")).startsWith("-").contains("=" + checkout + "processor/");
      assertThat(run("main/" + SCRIPT))
          .contains("=" + checkout + "tools/cli/src/main/dist/processor");
    }
  }

  @Test
  void theUsersCollectorTakesThePlaceOfOurs() throws Exception {
    write("options.txt", "-XX:+UseParallelGC");
    Map<String, String> choices =
        Map.of(
            "QUINTIC_JAVA_OPTIONS", "-XX:+UseG1GC",
            "JAVA_TOOL_OPTIONS", "-Xss8m -XX:+UseParallelGC",
            "JDK_JAVA_OPTIONS", "@options.txt",
            "_JAVA_OPTIONS", "-XX:+UseG1GC");
    for (Map.Entry<String, String> choice : choices.entrySet()) {
      environment.put(choice.getKey(), choice.getValue());
      assertThat(run("main/quintic steady Ar1Recovery")).containsPattern("y +0");
      environment.remove(choice.getKey());
    }
  }

  @Test
  void otherOptionsLeaveTheDefaultsThatTheyDoNotName() throws Exception {
    showArguments();
    environment.put("JAVA_TOOL_OPTIONS", "-XX:MaxRAMPercentage=30 -XX:+UseGCOverheadLimit");
    assertThat(run("main/quintic")).contains("UseSerialGC", "-Xss16m").doesNotContain("MaxRAM");
  }

  @Test
  void aKilledRehearsalIsCleared() throws Exception {
    showArguments();
    Process ended = start("--version");
    ended.waitFor();
    Path dead = write("prepared/1." + ended.pid() + "/work/x", "");
    Path live = write("prepared/1." + ProcessHandle.current().pid() + "/work/x", "");
    environment.put("QUINTIC_PREPARED", home.resolve("prepared").toString());
    run("main/" + SCRIPT);
    assertThat(dead.getParent().getParent()).doesNotExist();
    assertThat(live).exists();
  }

  private List<String> hidden() {
    String[] names = home.resolve("out").toFile().list((in, name) -> name.startsWith(".quintic-"));
    return names == null ? List.of() : List.of(names);
  }

  @Test
  void aLaterRunClearsTheFolderOfAKilledRunButNotOfALiveOne() throws Exception {
    Path out = home.resolve("out");
    Process other = start("main/quintic simulate Ar1Recovery --periods 1000000000 --out out");
    try {
      while (hidden().isEmpty() || !Files.exists(out.resolve(hidden().get(0) + "/paths.csv"))) {
        assertThat(other.waitFor(20, TimeUnit.MILLISECONDS)).isFalse();
      }
      Run.of("steady Ar1Recovery --out", out).succeeded();
      assertThat(out.resolve(hidden().get(0) + "/paths.csv")).exists();
    } finally {
      other.destroyForcibly().waitFor();
    }
    assertThat(hidden()).hasSize(1);
    Run.of("steady Ar1Recovery --out", out).succeeded();
    assertThat(hidden()).isEmpty();
  }

  @Test
  void aFolderWhoseOwnerCannotBeAskedGoesOnlyOnceItIsLongIdle() throws IOException {
    long old = Instant.now().minus(Duration.ofDays(2)).toEpochMilli();
    write("out/.quintic-1/paths.csv", "");
    for (String name : List.of(".quintic-2/paths.csv", ".quintic-3/.lock", ".quintic-notes/a")) {
      Path file = write("out/" + name, "on another machine");
      file.toFile().setLastModified(old);
      file.getParent().toFile().setLastModified(old);
    }
    Run.of("steady Ar1Recovery --out", home.resolve("out")).succeeded();
    assertThat(hidden()).containsExactlyInAnyOrder(".quintic-1", ".quintic-3", ".quintic-notes");
  }
}
