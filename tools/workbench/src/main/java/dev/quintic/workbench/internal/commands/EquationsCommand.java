package dev.quintic.workbench.internal.commands;

import dev.quintic.workbench.internal.report.Equations;
import java.nio.file.Files;

/** The command {@code equations}. */
final class EquationsCommand extends ModelCommand {
  @Override
  protected void run(Job job) {
    String latex = Equations.latex(job.model());
    job.terminal().result(latex.stripTrailing());
    job.results().file("equations.tex", path -> Files.writeString(path, latex));
  }
}
