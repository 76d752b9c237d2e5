package dev.quintic.dynare.internal.run;

import dev.quintic.dynare.internal.DynareFile;
import dev.quintic.dynare.internal.script.Calibration;
import dev.quintic.dynare.internal.script.Host;
import dev.quintic.dynare.internal.script.Settings;
import dev.quintic.dynare.internal.syntax.Statement;
import dev.quintic.dynare.internal.text.Place;
import dev.quintic.dynare.internal.writer.ClassPlan;
import dev.quintic.dynare.internal.writer.ClassWriter;
import dev.quintic.dynare.internal.writer.MomentsPlan;
import dev.quintic.estimation.Dataset;
import dev.quintic.estimation.EstimationResult;
import dev.quintic.estimation.EstimationSettings;
import dev.quintic.estimation.Estimator;
import dev.quintic.estimation.Observable;
import dev.quintic.internal.Text;
import dev.quintic.model.CompiledModel;
import dev.quintic.model.Parameters;
import dev.quintic.optimization.Workers;
import dev.quintic.simulation.SolveSettings;
import dev.quintic.workbench.internal.commands.Job;
import dev.quintic.workbench.internal.data.DataFile;
import dev.quintic.workbench.internal.data.DecimalMark;
import dev.quintic.workbench.internal.data.ReadSettings;
import dev.quintic.workbench.internal.data.Sample;
import dev.quintic.workbench.internal.estimation.EstimationDriver;
import dev.quintic.workbench.internal.estimation.EstimationJob;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The command method_of_moments. */
final class MethodOfMoments {
  private MethodOfMoments() {}

  /** Estimates, reports, and returns the parameters and covariances that the file goes on with. */
  static Map<List<String>, Double> run(
      Job job, DynareFile file, ModelLoader loader, Host.Step step) {
    MomentsPlan plan = new MomentsPlan(file.model(), step);
    ClassPlan written = plan.plan(file.title(), file.folder(), job.orderToCompile(), List.of());
    CompiledModel model = loader.compile(ClassWriter.write(file.model(), written));
    Parameters parameters = model.parameters();
    EstimationSettings declared = EstimationSettings.of(parameters);
    EstimationSettings settings = declared.withSeed(job.seed(declared.seed()));
    SolveSettings solve = job.settings(Estimator.declaredSolution(model));
    Dataset data = data(file, plan, step.command(), settings);
    EstimationJob work =
        new EstimationJob(parameters, solve, settings, data, data.source(), Optional.empty());
    EstimationResult result =
        new EstimationDriver(
                job.results(), job.terminal(), () -> Workers.threads(job.threads()), false)
            .run(work, EstimationDriver.Checkpoints.NONE);
    return estimates(plan, step.calibration(), result.applyTo(parameters));
  }

  private static Dataset data(
      DynareFile file, MomentsPlan plan, Statement.Command command, EstimationSettings settings) {
    List<String> columns = settings.observables().stream().map(Observable::column).toList();
    Path path = file.folder().resolve(plan.dataFile(file.folder()));
    ReadSettings reading =
        new ReadSettings(plan.word("xls_sheet"), plan.word("xls_range"), DecimalMark.DETECT);
    DataFile table = DataFile.read(path.toString(), DataFile.bytes(path), reading, columns);
    Settings options = Settings.of(command);
    Place place = command.place();
    int skip = options.count("first_obs", 1, place) - 1;
    // first_obs counts the file's rows, so none may be dropped before it is applied.
    Sample sample = skip == 0 ? table.series(columns, "", "") : table.periods(columns);
    int count = options.count("nobs", Math.max(0, sample.size() - skip), place);
    if (skip < 0 || count < 1 || count > sample.size() - skip) {
      throw place.error(
          "first_obs and nobs must stay within the %d rows of the data.", sample.size());
    }
    Map<String, double[]> values = new LinkedHashMap<>();
    columns.forEach(
        name -> values.put(name, Arrays.copyOfRange(sample.column(name), skip, skip + count)));
    String part =
        count == sample.size()
            ? ""
            : Text.format(" (observations %d to %d)", skip + 1, skip + count);
    return new Dataset(
        sample.description() + part, values, (name, row) -> sample.place(name, row + skip));
  }

  /** A correlation stays what it was when a standard deviation is estimated. */
  private static Map<List<String>, Double> estimates(
      MomentsPlan plan, Calibration before, Parameters after) {
    Map<List<String>, Double> values = new LinkedHashMap<>();
    Set<List<String>> subjects = new LinkedHashSet<>(before.sizes().keySet());
    plan.estimated().forEach(entry -> subjects.add(entry.subject()));
    for (List<String> subject : subjects) {
      double value = after.get(plan.name(subject));
      if (subject.size() == 2) {
        value = subject.get(0).equals(subject.get(1)) ? 1 : value;
        for (String shock : subject) {
          value *= after.get(plan.name(List.of(shock, shock)));
        }
      }
      values.put(subject, value);
    }
    return values;
  }
}
