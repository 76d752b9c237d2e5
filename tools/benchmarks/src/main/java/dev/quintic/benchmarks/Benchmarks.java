package dev.quintic.benchmarks;

import java.util.List;

/** The entry point of the benchmarks. */
public final class Benchmarks {
  private Benchmarks() {}

  /** Takes {@code compare}, with the names of rows if not all are wanted, or {@code scaling}. */
  public static void main(String[] arguments) throws Exception {
    List<String> words = List.of(arguments);
    switch (words.isEmpty() ? "" : words.get(0)) {
      case "compare" -> new Comparison().run(words.subList(1, words.size()));
      case "scaling" -> Scaling.run();
      default -> {
        System.err.println("Usage: tools/benchmarks/run compare [ROW...] | scaling");
        System.exit(2);
      }
    }
  }
}
