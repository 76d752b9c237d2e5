package dev.quintic.workbench.internal.commands;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** The shared options that nothing has asked for yet. One that was given earns a warning. */
public final class UnusedOptions {
  private final Set<String> options =
      new LinkedHashSet<>(List.of("--seed", "--variables", "--from"));

  UnusedOptions() {
    options.addAll(MethodOptions.all());
    options.add("--panel");
  }

  /** Notes that these options have had their effect. */
  public void use(List<String> used) {
    options.removeAll(used);
  }

  /** Notes that these options have no effect. */
  public void ignore(List<String> ignored) {
    options.addAll(ignored);
  }

  Stream<String> stream() {
    return options.stream();
  }
}
