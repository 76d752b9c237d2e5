package dev.quintic.tests.outside;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Runs programs as a user would, with a Maven repository of their own. */
final class Shell {
  static final String VERSION = System.getProperty("quintic.version");
  static final Path CHECKOUT = Path.of("..").toAbsolutePath().normalize();

  private final Path home;
  private final Map<String, String> exported = new HashMap<>();

  /**
   * Libraries come from the build's own repository where it has them, and nothing goes into that.
   */
  Shell(Path home) throws IOException {
    this.home = home;
    String source =
        "<id>build</id><url>"
            + Path.of(System.getProperty("maven.repository")).toUri()
            + "</url>"
            + "<releases><checksumPolicy>ignore</checksumPolicy></releases><snapshots><enabled>false</enabled></snapshots>";
    Files.writeString(
        home.resolve("settings.xml"),
        "<settings><profiles><profile><id>build</id><repositories><repository>"
            + source
            + "</repository></repositories>"
            + "<pluginRepositories><pluginRepository>"
            + source
            + "</pluginRepository></pluginRepositories></profile></profiles>"
            + "<activeProfiles><activeProfile>build</activeProfile></activeProfiles></settings>");
  }

  /** Sets a variable for the programs that start from now on. */
  void export(String name, Object value) {
    exported.put(name, value.toString());
  }

  /** Unpacks the archive that the build has made. */
  static void unpackArchive(Path into) throws IOException {
    try (FileSystem zip =
            FileSystems.newFileSystem(
                CHECKOUT.resolve("tools/cli/target/quintic-" + VERSION + ".zip"));
        Stream<Path> entries = Files.walk(zip.getPath("/quintic-" + VERSION))) {
      for (Path entry : entries.filter(Files::isRegularFile).toList()) {
        Path file = into.resolve(entry.subpath(1, entry.getNameCount()).toString());
        Files.createDirectories(file.getParent());
        Files.copy(entry, file);
      }
    }
  }

  /** A program that has started. */
  record Program(Process process, Path log) {
    String output() throws IOException {
      return Files.readString(log);
    }

    /** Returns all that it printed, and fails unless it ends with this code. */
    String endsWith(int code) throws IOException, InterruptedException {
      boolean ended = process.waitFor(10, TimeUnit.MINUTES);
      kill();
      assertThat(ended && process.exitValue() == code).as(output()).isTrue();
      return output();
    }

    /** Ends it and its children without warning. */
    void kill() throws InterruptedException {
      List<ProcessHandle> children = process.descendants().toList();
      process.destroyForcibly().waitFor();
      children.forEach(ProcessHandle::destroyForcibly);
    }
  }

  /** Returns all that the program printed, and fails unless it succeeds. */
  String run(Path folder, Object... command) throws IOException, InterruptedException {
    return start(folder, command).endsWith(0);
  }

  Program start(Path folder, Object... command) throws IOException {
    Path log = Files.createTempFile(home, "output", ".log");
    ProcessBuilder builder =
        new ProcessBuilder(Stream.of(command).map(String::valueOf).toList())
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile());
    builder
        .environment()
        .keySet()
        .removeIf(name -> name.matches("(MAVEN|SPARK)_.*") && !name.equals("MAVEN_OPTS"));
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    builder.environment().put("QUINTIC_CACHE", home.resolve("cache").toString());
    builder.environment().putAll(exported);
    return new Program(builder.start(), log);
  }

  String maven(Path project, String... arguments) throws IOException, InterruptedException {
    // The global settings take the place of the user's here, which may name a mirror and still
    // apply.
    Stream<String> options =
        Stream.of(
            Path.of(System.getProperty("maven.home"), "bin", "mvn").toString(),
            "--batch-mode",
            "--quiet",
            "--global-settings",
            home.resolve("settings.xml").toString(),
            "-Dmaven.repo.local=" + home.resolve("repository"));
    return run(project, Stream.concat(options, Stream.of(arguments)).toArray());
  }

  String java(Path folder, String... arguments) throws IOException, InterruptedException {
    return run(
        folder,
        Stream.concat(
                Stream.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()),
                Stream.of(arguments))
            .toArray());
  }
}
