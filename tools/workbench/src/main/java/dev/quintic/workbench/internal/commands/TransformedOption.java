package dev.quintic.workbench.internal.commands;

import picocli.CommandLine.Option;

/** The option that asks for the units of the approximation. */
final class TransformedOption {
  @Option(names = "--transformed", description = "Report in the units of the approximation.")
  private boolean transformed;

  boolean given() {
    return transformed;
  }
}
