package dev.quintic.workbench.internal.commands;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that every command takes. */
final class SharedOptions {
  @Option(
      names = "--set",
      paramLabel = "NAME=VALUE",
      description = "Change a parameter. May be repeated.")
  List<String> set = new ArrayList<>();

  @Option(
      names = "--from",
      paramLabel = "FILE",
      description = "Take the parameters from an estimation's result.json.")
  @Nullable Path from;

  @Option(
      names = "--define",
      paramLabel = "NAME=VALUE",
      description = "Set a macro of a .mod file. May be repeated.")
  List<String> define = new ArrayList<>();

  @Option(
      names = "--variables",
      split = ",",
      paramLabel = "LIST",
      description = "Report only these, in this order.")
  List<String> variables = new ArrayList<>();

  @Option(names = "--seed", paramLabel = "N", description = "The seed of the random draws.")
  @Nullable Long seed;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "The most threads to use. Results do not depend on it.")
  int threads = Runtime.getRuntime().availableProcessors();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Write the tables to files in this folder.")
  @Nullable Path out;

  @Option(names = "--quiet", description = "Show no progress.")
  boolean quiet;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  boolean help;
}
