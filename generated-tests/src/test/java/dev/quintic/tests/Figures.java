package dev.quintic.tests;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quintic.internal.Dense;
import dev.quintic.model.TimeSeries;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A CSV file of reference figures or of results. */
public record Figures(List<String> header, List<List<String>> rows) {
  /** The folder of the reference figures. */
  public static final Path REFERENCE = Path.of("src/test/resources/reference");

  public static Figures reference(String file) {
    return read(REFERENCE.resolve(file));
  }

  public static Figures read(Path file) {
    try (Stream<String> lines = Files.lines(file)) {
      List<List<String>> all = lines.map(line -> List.of(line.split(",", -1))).toList();
      return new Figures(all.get(0), all.subList(1, all.size()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public double[] column(String name) {
    assertThat(header).contains(name);
    return rows.stream()
        .mapToDouble(row -> Double.parseDouble(row.get(header.indexOf(name))))
        .toArray();
  }

  /** The second column, by the first. */
  public Map<String, Double> byName() {
    Map<String, Double> values = new LinkedHashMap<>();
    rows.forEach(row -> values.put(row.get(0), Double.parseDouble(row.get(1))));
    return values;
  }

  /** A row per line, with these columns. */
  public double[][] matrix(List<String> names) {
    return Dense.transpose(names.stream().map(this::column).toArray(double[][]::new), rows.size());
  }

  /** The largest error, over all of this file's columns and rows, of results that may be longer. */
  public double errorOf(Function<String, double[]> results) {
    return header.stream()
        .mapToDouble(name -> error(Arrays.copyOf(results.apply(name), rows.size()), column(name)))
        .reduce(0, Math::max);
  }

  /** The largest difference relative to max(1, |expected|), or infinity for NaN. */
  public static double error(double[] actual, double[] expected) {
    assertThat(actual).hasSameSizeAs(expected);
    double error =
        IntStream.range(0, expected.length)
            .mapToDouble(
                i -> Math.abs(actual[i] - expected[i]) / Math.max(1, Math.abs(expected[i])))
            .reduce(0, Math::max);
    return Double.isNaN(error) ? Double.POSITIVE_INFINITY : error;
  }

  /** The same over all columns of two simulations. */
  public static double error(TimeSeries actual, TimeSeries expected) {
    return expected.names().stream()
        .mapToDouble(name -> error(actual.column(name), expected.column(name)))
        .reduce(0, Math::max);
  }
}
