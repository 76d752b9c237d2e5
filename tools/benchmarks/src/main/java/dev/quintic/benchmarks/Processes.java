package dev.quintic.benchmarks;

import dev.quintic.internal.Text;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Runs and times whole processes. */
final class Processes {
  private Processes() {}

  /** Returns the seconds that a command took. Its output goes to output.log in its folder. */
  static double time(Path folder, Map<String, String> environment, List<String> command)
      throws IOException, InterruptedException {
    Path log = folder.resolve("output.log");
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile());
    builder.environment().putAll(environment);
    long start = System.nanoTime();
    if (builder.start().waitFor() != 0) {
      throw new IOException(command.get(0) + " failed; see " + log);
    }
    return (System.nanoTime() - start) * 1e-9;
  }

  /** The same for the quintic command, with its cache in the folder's parent. */
  static double quintic(Path folder, String... arguments) throws IOException, InterruptedException {
    List<String> command =
        Stream.concat(
                Stream.of(Path.of("quintic").toAbsolutePath().toString()), Stream.of(arguments))
            .toList();
    return time(
        folder, Map.of("QUINTIC_CACHE", folder.resolveSibling("cache").toString()), command);
  }

  /** The median of five runs of it. */
  static double typicalQuintic(Path folder, String... arguments)
      throws IOException, InterruptedException {
    double[] seconds = new double[5];
    for (int i = 0; i < seconds.length; i++) {
      seconds[i] = quintic(folder, arguments);
    }
    Arrays.sort(seconds);
    return seconds[2];
  }

  static String duration(double seconds) {
    return seconds >= 1
        ? Text.number(seconds, 3) + " s"
        : seconds >= 1e-3
            ? Text.number(1e3 * seconds, 3) + " ms"
            : Text.number(1e6 * seconds, 3) + " µs";
  }
}
