package dev.quintic.workbench.internal.estimation;

import dev.quintic.ConvergenceException;
import dev.quintic.ModelException;
import dev.quintic.RequestException;
import dev.quintic.SolutionMethod;
import dev.quintic.estimation.Estimator;
import dev.quintic.internal.Text;
import dev.quintic.model.CompiledModel;
import dev.quintic.montecarlo.MonteCarlo;
import dev.quintic.montecarlo.Replication;
import dev.quintic.montecarlo.Summary;
import dev.quintic.optimization.Unknown;
import dev.quintic.optimization.Workers;
import dev.quintic.perturbation.internal.Expander;
import dev.quintic.simulation.SolveSettings;
import dev.quintic.workbench.internal.commands.Assignments;
import dev.quintic.workbench.internal.commands.Job;
import dev.quintic.workbench.internal.commands.ModelCommand;
import dev.quintic.workbench.internal.output.Terminal;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The command {@code montecarlo}. */
public final class MonteCarloCommand extends ModelCommand {
  /** In the user's own folder, only a study that lasts so many seconds leaves a checkpoint. */
  private static final int WHEN_LONG = 10;

  @Option(
      names = "--replications",
      paramLabel = "N",
      description = "How many samples to simulate and estimate. The default is 200.")
  private int count = 200;

  @Option(
      names = "--data-method",
      paramLabel = "NAME",
      description = "The solution method of the data, if it is not the estimator's.")
  private @Nullable String dataMethod;

  @Option(
      names = "--data-order",
      paramLabel = "K",
      description = "The order of the data's solution, if it is not the estimator's.")
  private @Nullable Integer dataOrder;

  @Option(
      names = "--resume",
      description = "Keep the replications of an earlier run of this study, and do the rest.")
  private boolean resume;

  @Mixin private final WorkerOptions where = new WorkerOptions();
  @Mixin private final EstimationOptions options = new EstimationOptions();

  /** Creates the command. */
  public MonteCarloCommand() {}

  @Override
  protected void run(Job job) {
    if (count < 1) {
      throw new RequestException("--replications must be at least 1, not " + count + ".");
    }
    Terminal terminal = job.terminal();
    Study study = study(job);
    MonteCarlo replicator = study.monteCarlo();
    try {
      replicator.dataSolution().warnings().forEach(terminal::warn);
    } catch (ModelException e) {
      throw new ModelException("The data cannot be simulated at the truth. " + e.getMessage());
    }
    Optional<Path> folder = job.results().folder();
    try (StudyCheckpoint checkpoint =
        new StudyCheckpoint(
            folder
                .map(out -> out.resolve("study-checkpoint.jsonl"))
                .orElse(Path.of(job.model().name() + ".study-checkpoint.jsonl")),
            Provenance.of(study),
            terminal,
            folder.isPresent() ? 0 : WHEN_LONG)) {
      SortedMap<Integer, Replication> done = new TreeMap<>();
      checkpoint
          .read(resume, study.design().settings().parameters().stream().map(Unknown::name).toList())
          .stream()
          .filter(earlier -> earlier.number() <= count)
          .forEach(earlier -> done.put(earlier.number(), earlier));
      StudyReport.introduce(study, count, terminal);
      if (!done.isEmpty()) {
        terminal.progress(
            "Resuming after "
                + Text.count(done.size(), "replication")
                + " in "
                + checkpoint.file()
                + ".");
      }
      replicate(job, replicator, done, checkpoint);
      List<Replication> all = List.copyOf(done.values());
      Summary summary = replicator.summarize(all);
      new StudyReport(job, study, all, summary).publish();
      job.results().commit();
      if (checkpoint.holdsMoreThan(count)) {
        terminal.progress(checkpoint.file() + " keeps the replications of a longer study.");
      } else if (folder.isPresent()) {
        checkpoint.finish();
      } else {
        checkpoint.discard();
      }
      requireSome(summary, all.get(0));
    }
  }

  private void replicate(
      Job job, MonteCarlo replicator, Map<Integer, Replication> done, StudyCheckpoint checkpoint) {
    List<Integer> missing =
        IntStream.rangeClosed(1, count).boxed().filter(n -> !done.containsKey(n)).toList();
    if (missing.isEmpty()) {
      return;
    }
    try (Workers workers = where.open(job)) {
      Pace pace = new Pace();
      int before = done.size();
      replicator.run(
          missing,
          workers,
          replication -> {
            checkpoint.add(replication);
            synchronized (done) {
              done.put(replication.number(), replication);
              if (pace.isDue() || done.size() == count) {
                job.terminal()
                    .progress(progress(done.size(), done.size() - before, pace.seconds()));
              }
            }
          });
    }
  }

  private String progress(int done, int fresh, double seconds) {
    String line = Text.format("%d of %s, %.1f s", done, Text.count(count, "replication"), seconds);
    // The first seconds go to starting up, and say little of the pace.
    if (done == count || seconds < 15 || fresh < 10) {
      return line;
    }
    double left = seconds * (count - done) / fresh;
    return left < 120
        ? Text.format("%s; about %.0f s to go", line, left)
        : Text.format("%s; about %.0f min to go", line, left / 60);
  }

  private static void requireSome(Summary summary, Replication first) {
    if (summary.used() == 0) {
      String message = "No replication gave estimates. In the first: " + first.reason();
      throw first.status() == Replication.Status.UNCONVERGED
          ? new ConvergenceException(message + " Raise --evaluations.")
          : new ModelException(message);
    }
  }

  private Study study(Job job) {
    SolveSettings solve =
        ordered(job.settings(Estimator.declaredSolution(job.model())), job.model());
    SolveSettings dataSolve = dataSolution(solve, job);
    Design design = options.design(job, EstimationOptions.Truth.ESTIMATES).solvedBy(solve);
    Optional<ResultFile.Fitted> fitted = job.estimatesFile().map(ResultFile::fitted);
    int observations =
        options.sample.observations(
            job, design.settings(), fitted.map(ResultFile.Fitted::observations));
    Study study = new Study(design, dataSolve, observations, fitted);
    return fitted.isEmpty() || BootstrapCheck.passes(fitted.get(), study, job.terminal())
        ? study
        : new Study(design, dataSolve, observations, Optional.empty());
  }

  private SolveSettings dataSolution(SolveSettings solve, Job job) {
    if (dataOrder != null && dataOrder < 1) {
      throw new RequestException("--data-order must be at least 1, not " + dataOrder + ".");
    }
    SolutionMethod method =
        dataMethod == null
            ? solve.method()
            : Assignments.choice("--data-method", dataMethod, SolutionMethod.class);
    job.useOptionsOf(method);
    boolean inherits =
        method == solve.method()
            || (Expander.isTaylor(method) && Expander.isTaylor(solve.method()));
    if (dataOrder != null && method != SolutionMethod.PROJECTION) {
      job.compileAtLeast(dataOrder);
    }
    return ordered(
        solve.with(method, dataOrder != null ? dataOrder : inherits ? solve.order() : 0),
        job.model());
  }

  /** Spells the order out, since a .mod file may be compiled again for the data. */
  private static SolveSettings ordered(SolveSettings solve, CompiledModel model) {
    return solve.with(solve.method(), solve.orderIn(model));
  }
}
