package dev.quintic.tests.dynare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.quintic.tests.Figures;
import dev.quintic.tests.Run;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;

/** Runs commands on a file's text, as a user would. */
abstract class ModFileTest {
  /**
   * A model that shows its calibration: at rest x = a, y = 2 a and Y = b. Under {@code run} it is
   * compiled once, whatever values follow it.
   */
  static final String SHOWN =
      """
      var x y Y; varexo e u;
      parameters a b;
      model; x = a + e; y = a + 0.5*y(-1) + u; Y = b; end;
      """;

  @TempDir Path folder;
  private int runs;

  Path out() {
    return folder.resolve("out" + runs);
  }

  Path write(String name, String text) {
    try {
      return Files.writeString(folder.resolve(name), text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The line is a command and its options. */
  Run on(Path file, String line, Object... more) {
    runs++;
    String[] words = line.split(" ");
    Stream<Object> rest = Stream.concat(Arrays.stream(words).skip(1), Arrays.stream(more));
    return Run.of(words[0], Stream.concat(Stream.of(file, "--out", out()), rest).toArray());
  }

  Run on(String text, String line, Object... more) {
    return on(write("m.mod", text), line, more);
  }

  Run run(String text) {
    return on(text, "run");
  }

  Figures table(String name) {
    return Figures.read(out().resolve(name + ".csv"));
  }

  /** A figure in the first column of numbers, by its row's name. */
  double value(String table, String name) {
    return cell(table, name, table(table).header().get(1));
  }

  double cell(String table, String name, String column) {
    Figures figures = table(table);
    List<String> row =
        figures.rows().stream().filter(r -> r.get(0).equals(name)).findFirst().orElseThrow();
    return Double.parseDouble(row.get(figures.header().indexOf(column)));
  }

  /** The values of a and b after these lines. */
  double[] calibration(String lines) {
    run(SHOWN + lines + "\nsteady;").succeeded();
    return new double[] {value("steady", "x"), value("steady", "Y")};
  }

  /** Holds a column of the path under both commands that solve it. */
  void assertPath(String text, String variable, double... expected) {
    for (String command : List.of("run", "foresight")) {
      on(text, command).succeeded();
      assertClose(table("paths").column(variable), expected);
    }
  }

  static void assertClose(double[] actual, double... expected) {
    assertThat(actual).containsExactly(expected, within(1e-10));
  }

  static void assertClose(double actual, double expected) {
    assertThat(actual).isCloseTo(expected, within(1e-10));
  }
}
