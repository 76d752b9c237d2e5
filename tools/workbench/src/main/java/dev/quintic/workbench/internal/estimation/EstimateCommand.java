package dev.quintic.workbench.internal.estimation;

import dev.quintic.ConvergenceException;
import dev.quintic.ModelException;
import dev.quintic.estimation.EstimationResult;
import dev.quintic.estimation.Estimator;
import dev.quintic.estimation.internal.Journal;
import dev.quintic.internal.Text;
import dev.quintic.optimization.Workers;
import dev.quintic.workbench.internal.commands.Job;
import dev.quintic.workbench.internal.commands.ModelCommand;
import dev.quintic.workbench.internal.output.Terminal;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The command {@code estimate}. */
public final class EstimateCommand extends ModelCommand {
  /**
   * The seconds before a first checkpoint: in the user's own folder, only a long run leaves one.
   */
  private static final double SOON = 0.5;

  private static final double WHEN_LONG = 10;

  @Mixin private final EstimationOptions options = new EstimationOptions();

  @Option(
      names = "--resume",
      description = "Go on from the checkpoint of an interrupted run of the same command.")
  private boolean resume;

  @Mixin private final WorkerOptions where = new WorkerOptions();

  /** Creates the command. */
  public EstimateCommand() {}

  @Override
  protected void run(Job job) {
    Terminal terminal = job.terminal();
    EstimationJob work = options.prepare(job);
    Optional<Path> folder = job.results().folder();
    Checkpoint checkpoint =
        new Checkpoint(
            folder
                .map(out -> out.resolve("checkpoint.json"))
                .orElse(Path.of(job.model().name() + ".checkpoint.json")),
            Provenance.of(work),
            terminal);
    Journal journal = journal(checkpoint, terminal);
    EstimationReport.introduce(work, terminal);
    boolean converged;
    try (Workers workers = where.open(job)) {
      Estimator estimator =
          new Estimator(work.parameters(), work.solve(), work.settings(), workers);
      EstimationResult result =
          estimator.estimate(
              work.data(),
              journal,
              new Monitor(terminal, checkpoint, journal, folder.isPresent() ? SOON : WHEN_LONG));
      converged = EstimationReport.publish(work, result, job.results(), terminal);
      EstimationCharts.add(job, work, result, estimator);
    }
    job.results().commit();
    try {
      checkpoint.discard();
    } catch (IOException e) {
      terminal.warn(
          "The checkpoint " + checkpoint.file() + " is no longer needed, but cannot be deleted.");
    }
    if (!converged) {
      throw new ConvergenceException(
          "The last step's search ran out of evaluations. Raise --evaluations"
              + folder
                  .map(
                      out ->
                          ", or go on with --from "
                              + out.resolve(EstimationReport.UNCONVERGED + ResultFile.NAME))
                  .orElse("")
              + ".");
    }
  }

  private Journal journal(Checkpoint checkpoint, Terminal terminal) {
    if (!checkpoint.exists()) {
      if (resume) {
        terminal.remark(
            "There is no checkpoint "
                + checkpoint.file()
                + ", so the run starts from the beginning.");
      }
      return new Journal();
    }
    if (resume) {
      Journal journal = checkpoint.load();
      terminal.progress(
          "Resuming after "
              + Text.count(journal.entries().size(), "evaluation")
              + " in "
              + checkpoint.file()
              + ".");
      return journal;
    }
    try {
      checkpoint.load();
      terminal.remark(
          checkpoint.file() + " holds part of this run. To go on from it, stop and add --resume.");
    } catch (ModelException e) {
      terminal.warn(
          checkpoint.file()
              + " belongs to another run, and this one's checkpoints will replace it.");
    }
    return new Journal();
  }
}
