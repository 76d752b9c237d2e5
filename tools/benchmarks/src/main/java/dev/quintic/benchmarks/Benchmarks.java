package dev.quintic.benchmarks;

import java.util.List;

/** The entry point of the benchmarks. */
public final class Benchmarks {
  private Benchmarks() {}

  /**
   * Takes {@code scaling}, or {@code compare} or {@code coverage} with the rows that are wanted.
   */
  public static void main(String[] arguments) throws Exception {
    List<String> words = List.of(arguments);
    switch (words.isEmpty() ? "" : words.get(0)) {
      case "compare" -> new Comparison().run(words.subList(1, words.size()));
      case "scaling" -> Scaling.run();
      case "coverage" -> CoverageStudy.run(words.subList(1, words.size()));
      default -> {
        System.err.println(
            "Usage: tools/benchmarks/run compare [ROW...] | scaling | coverage [DESIGN...]");
        System.exit(2);
      }
    }
  }
}
