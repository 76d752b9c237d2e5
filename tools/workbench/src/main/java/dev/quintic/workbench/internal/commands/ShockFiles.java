package dev.quintic.workbench.internal.commands;

import dev.quintic.ModelException;
import dev.quintic.internal.Dense;
import dev.quintic.internal.Text;
import dev.quintic.model.CompiledModel;
import dev.quintic.paths.Experiment;
import dev.quintic.workbench.internal.data.DataFile;
import dev.quintic.workbench.internal.data.Sample;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads files of shocks, and of scenarios. */
public final class ShockFiles {
  private static final int USUAL_PERIODS = 200;

  private ShockFiles() {}

  /** A row per period, with the model's shocks in declared order. */
  public static double[][] shocks(DataFile file, Job job) {
    List<String> all = job.model().shocks();
    List<String> given = present(file, all, List.of(), "shock");
    Sample sample = file.periods(given);
    job.terminal().progress(sample.description());
    if (given.size() < all.size()) {
      job.terminal()
          .warn(
              file.source()
                  + " has no column for "
                  + Text.list(all.stream().filter(name -> !given.contains(name)).toList())
                  + ", which is taken as zero.");
    }
    return Dense.transpose(
        all.stream()
            .map(name -> given.contains(name) ? sample.column(name) : new double[sample.size()])
            .toArray(double[][]::new),
        sample.size());
  }

  /**
   * A column that is not understood, beside a name that has no column, is most likely a
   * misspelling.
   */
  private static List<String> present(
      DataFile file, List<String> wanted, List<String> harmless, String kind) {
    List<String> present =
        file.columns().stream()
            .flatMap(column -> DataFile.match(column, wanted).stream())
            .distinct()
            .toList();
    List<String> missing = wanted.stream().filter(name -> !present.contains(name)).toList();
    Optional<String> unknown =
        file.columns().stream()
            .filter(
                column ->
                    DataFile.match(column, wanted).isEmpty()
                        && DataFile.match(column, harmless).isEmpty())
            .findFirst();
    if (present.isEmpty() || (unknown.isPresent() && !missing.isEmpty())) {
      throw new ModelException(
          unknown
              .map(
                  column ->
                      Text.format(
                          "%s has a column '%s', which is no %s of the model. %s",
                          file.source(), column, kind, Text.suggestion(column, missing)))
              .orElse(
                  Text.format(
                      "%s has no column of numbers for any %s: %s.",
                      file.source(), kind, Text.list(wanted))));
    }
    return present;
  }

  /** An experiment, and the exogenous values of the steady state from which it starts. */
  record Plan(Experiment experiment, Map<String, Double> baselines) {}

  /**
   * An exogenous variable keeps its value until the next row, and the last for ever. A shock does
   * not.
   */
  static Plan scenario(DataFile file, String name, Job job) {
    CompiledModel model = job.model();
    List<String> given =
        present(
            file,
            Experiment.drivers(model),
            Stream.concat(model.variables().stream(), model.series().stream()).toList(),
            "shock or exogenous variable");
    Optional<String> periodColumn =
        file.dateColumn().filter(column -> column.strip().matches("(?i)periods?|t|time"));
    Sample sample =
        periodColumn.isPresent()
            ? file.rows(Stream.concat(given.stream(), periodColumn.stream()).toList())
            : file.periods(given);
    job.terminal().progress(sample.description());
    double[] periods =
        periodColumn
            .map(sample::column)
            .orElseGet(() -> IntStream.rangeClosed(1, sample.size()).asDoubleStream().toArray());
    List<Integer> order =
        IntStream.range(0, periods.length)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> periods[i]))
            .toList();
    for (int k = 0; k < periods.length; k++) {
      double period = periods[order.get(k)];
      if (period < 0
          || period > 1e6
          || period != Math.rint(period)
          || (k > 0 && period == periods[order.get(k - 1)])) {
        throw new ModelException(
            sample.place(periodColumn.orElseThrow(), order.get(k))
                + ": periods are whole numbers from 0 on, each given once.");
      }
    }
    Experiment experiment = new Experiment(model, name, USUAL_PERIODS);
    Map<String, Double> baselines = new LinkedHashMap<>();
    for (String driver : given) {
      boolean shock = model.shocks().contains(driver);
      double[] values = sample.column(driver);
      double before = shock ? 0 : Double.NaN;
      for (int i : order) {
        int period = (int) periods[i];
        if (values[i] == before) {
          continue;
        }
        if (shock) {
          experiment.temporary(driver, period, period, values[i]);
        } else if (period == 0) {
          baselines.put(driver, values[i]);
        } else {
          experiment.permanent(driver, period, values[i]);
        }
        before = shock ? 0 : values[i];
        experiment.periods(Math.max(experiment.periods(), period + USUAL_PERIODS / 2));
      }
    }
    return new Plan(experiment, baselines);
  }
}
