package dev.quintic.workbench;

import dev.quintic.workbench.internal.commands.Commands;
import dev.quintic.workbench.internal.commands.ModelSource;
import dev.quintic.workbench.internal.output.Terminal;
import java.io.PrintWriter;
import java.util.List;

/** Runs Quintic's commands on one model. */
public final class Workbench {
  private Workbench() {}

  /** Runs a command line, and ends the process with its exit code. */
  public static void main(Class<?> model, String... arguments) {
    Terminal terminal = Terminal.system();
    System.exit(run(model, terminal.out(), terminal.err(), arguments));
  }

  /**
   * Runs a command line, with results going to {@code out} and progress to {@code err}.
   *
   * @return 0 if done, 1 if the model or data is at fault, 2 for wrong usage, 3 for no convergence
   */
  public static int run(Class<?> model, PrintWriter out, PrintWriter err, String... arguments) {
    return Commands.run(
        model.getSimpleName() + "Main",
        false,
        ModelSource.of(model),
        new Terminal(out, err),
        List.of(arguments));
  }
}
