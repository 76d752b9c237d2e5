package dev.quintic.workbench.internal.commands;

import dev.quintic.Estimation;
import dev.quintic.ModelException;
import dev.quintic.RequestException;
import dev.quintic.estimation.Dataset;
import dev.quintic.estimation.EstimationSettings;
import dev.quintic.estimation.Observable;
import dev.quintic.estimation.internal.DeclaredEstimation;
import dev.quintic.workbench.internal.data.DataFile;
import dev.quintic.workbench.internal.data.DecimalMark;
import dev.quintic.workbench.internal.data.ReadOptions;
import dev.quintic.workbench.internal.data.ReadSettings;
import dev.quintic.workbench.internal.data.Sample;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say which data an estimation takes: a file, or a simulation. */
final class SampleOptions {
  @Option(names = "--data", paramLabel = "FILE", description = "The CSV, TSV or xlsx file of data.")
  private @Nullable Path data;

  @Mixin private final ReadOptions read = new ReadOptions();

  @Option(
      names = "--sample-start",
      paramLabel = "DATE",
      description = "The first date of the data to use.")
  private @Nullable String sampleStart;

  @Option(
      names = "--sample-end",
      paramLabel = "DATE",
      description = "The last date of the data to use.")
  private @Nullable String sampleEnd;

  @Option(
      names = "--periods",
      paramLabel = "T",
      description = "Simulate data of this length, at the model's own parameters.")
  private @Nullable Integer periods;

  /** T as the options give it, or else as an earlier result or the model's annotations do. */
  int observations(Job job, EstimationSettings settings, Optional<Integer> earlier) {
    if (earlier.isPresent() && periods == null && !namesData()) {
      return earlier.get();
    }
    OptionalInt simulated = simulatedPeriods(job);
    if (simulated.isPresent()) {
      return simulated.getAsInt();
    }
    return dataset(job, settings).periods() - settings.leadIn();
  }

  /** T, if the data are simulated. */
  OptionalInt simulatedPeriods(Job job) {
    int declared = DeclaredEstimation.of(job.model()).estimation().simulatedPeriods();
    if (periods == null && (data != null || declared <= 0)) {
      return OptionalInt.empty();
    }
    if (namesData()) {
      throw new RequestException(
          "The data are simulated, so the options for a data file do not apply. Give either"
              + " --periods or --data.");
    }
    return OptionalInt.of(Objects.requireNonNullElse(periods, declared));
  }

  private boolean namesData() {
    return data != null || read.given() || sampleStart != null || sampleEnd != null;
  }

  Dataset dataset(Job job, EstimationSettings settings) {
    Estimation declared = DeclaredEstimation.of(job.model()).estimation();
    List<String> columns =
        settings.observables().stream().map(Observable::column).distinct().toList();
    Sample sample = sample(job, declared, columns);
    Map<String, double[]> values = new LinkedHashMap<>();
    columns.forEach(column -> values.put(column, sample.column(column)));
    return new Dataset(sample.description(), values, sample::place);
  }

  private Sample sample(Job job, Estimation declared, List<String> columns) {
    // A sheet and a range describe one file; the dates of a sample hold for any.
    DataFile file =
        data != null
            ? DataFile.read(data.toString(), DataFile.bytes(data), read.settings(), columns)
            : DataFile.read(
                declared.data(),
                declaredData(job, declared.data()),
                read.over(new ReadSettings(declared.sheet(), declared.range(), DecimalMark.DETECT)),
                columns);
    return file.series(
        columns,
        Objects.requireNonNullElse(sampleStart, declared.sampleStart()),
        Objects.requireNonNullElse(sampleEnd, declared.sampleEnd()));
  }

  /** Looks beside the model's file, then among the resources, and last in the working folder. */
  private static byte[] declaredData(Job job, String name) {
    if (name.isEmpty()) {
      throw new RequestException(
          job.model().name()
              + " names no data. Give --data FILE, or --periods T to simulate some.");
    }
    Optional<Path> beside =
        job.source().folder().map(folder -> folder.resolve(name)).filter(Files::exists);
    if (beside.isPresent()) {
      return DataFile.bytes(beside.get());
    }
    for (Class<?> type = job.model().type();
        type != Object.class && type != null;
        type = type.getSuperclass()) {
      for (String resource : List.of(name, "/" + name)) {
        try (InputStream in = type.getResourceAsStream(resource)) {
          if (in != null) {
            return in.readAllBytes();
          }
        } catch (IOException e) {
          throw new ModelException(
              "The resource " + name + " cannot be read: " + e.getMessage() + ".");
        }
      }
    }
    if (!Files.exists(Path.of(name))) {
      throw new ModelException(
          "The data file "
              + name
              + " is not beside the model, among its resources or in the working folder. Put it"
              + " there, or give --data FILE.");
    }
    return DataFile.bytes(Path.of(name));
  }
}
