package dev.quintic.dynare.internal.run;

import dev.quintic.dynare.internal.CommandOptions;
import dev.quintic.dynare.internal.DynareFile;
import dev.quintic.dynare.internal.script.Interpreter;
import dev.quintic.dynare.internal.script.SkippedLineException;
import dev.quintic.workbench.internal.commands.Job;
import dev.quintic.workbench.internal.commands.ModelCommand;

/** The command {@code run}. */
final class RunCommand extends ModelCommand {
  @Override
  protected void run(Job job) {
    DynareSource source = DynareSource.of(job, "run");
    DynareFile file = source.read(job.macros(), job.terminal());
    DynareSource.requireParameters(file, job.values().changes());
    // A mistyped option of the last command should not wait for all the work before it.
    file.commands(name -> true).forEach(command -> CommandOptions.check(command, file));
    Session session = new Session(job, source, file);
    Interpreter interpreter = session.interpreter();
    try {
      interpreter.run();
    } catch (SkippedLineException e) {
      job.results().commit(); // What came before the line is complete, and right.
      throw e;
    }
    file.summarise(interpreter.skippedLines(false));
    session.finish();
  }
}
