package dev.quintic.workbench.estimation;

import dev.quintic.Centring;
import dev.quintic.Estimate;
import dev.quintic.Estimation;
import dev.quintic.ModelException;
import dev.quintic.RequestException;
import dev.quintic.Weights;
import dev.quintic.estimation.Dataset;
import dev.quintic.estimation.EstimationSettings;
import dev.quintic.estimation.Estimator;
import dev.quintic.estimation.Observable;
import dev.quintic.estimation.Replicas;
import dev.quintic.estimation.Weighting;
import dev.quintic.estimation.internal.Declarations;
import dev.quintic.internal.Text;
import dev.quintic.model.Parameters;
import dev.quintic.optimization.Unknown;
import dev.quintic.simulation.SolveSettings;
import dev.quintic.workbench.commands.Assignments;
import dev.quintic.workbench.commands.Job;
import dev.quintic.workbench.data.DataFile;
import dev.quintic.workbench.data.DecimalMark;
import dev.quintic.workbench.data.ReadOptions;
import dev.quintic.workbench.data.ReadSettings;
import dev.quintic.workbench.data.Sample;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that change what a model's annotations say about its estimation. */
public final class EstimationOptions {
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
      description = "Estimate on data simulated at the model's own parameters.")
  private @Nullable Integer periods;

  @Option(
      names = "--estimate",
      paramLabel = "NAME=START[:LOW:HIGH]",
      description = "Estimate this parameter too, or change its start and bounds. May be repeated.")
  private List<String> estimate = new ArrayList<>();

  @Option(
      names = "--calibrate",
      paramLabel = "NAME=VALUE",
      description = "Hold an estimated parameter at a value. May be repeated.")
  private List<String> calibrate = new ArrayList<>();

  @Option(
      names = "--tau",
      paramLabel = "N",
      description = "Simulate N times as many periods as the data has.")
  private @Nullable Double tau;

  @Option(
      names = "--paths",
      paramLabel = "H",
      description = "Simulate H paths as long as the data; 0 for one long path.")
  private @Nullable Integer paths;

  @Option(
      names = "--burn-in",
      paramLabel = "N",
      description = "The periods dropped at the start of each path.")
  private @Nullable Integer burnIn;

  @Option(
      names = "--weights",
      split = ",",
      paramLabel = "LIST",
      description =
          "Each step's weights: diagonal, optimal, identity, diagonal-of-inverse or given.")
  private List<String> weights = new ArrayList<>();

  @Option(
      names = "--iterate",
      paramLabel = "N",
      description = "Repeat the last step up to N times, until the estimates settle.")
  private @Nullable Integer iterate;

  @Option(
      names = "--centring",
      paramLabel = "model|sample",
      description = "Where the moments' covariance is centred after the first step.")
  private @Nullable String centring;

  @Option(
      names = "--newey-west-lags",
      paramLabel = "Q",
      description = "The lags of the moments' covariance.")
  private @Nullable Integer neweyWestLags;

  @Mixin private final SearchOptions search = new SearchOptions();

  /** Creates the options, for picocli to fill. */
  public EstimationOptions() {}

  /**
   * Reads the model's annotations, applies these options and the shared ones, and loads the data.
   */
  public EstimationJob prepare(Job job) {
    Declarations declarations = Declarations.of(job.model());
    Estimation declared = declarations.estimation();
    int simulatedPeriods =
        periods != null ? periods : data != null ? 0 : declared.simulatedPeriods();
    boolean simulated = periods != null || simulatedPeriods > 0;
    if (simulated && (data != null || read.given() || sampleStart != null || sampleEnd != null)) {
      throw new RequestException(
          "The data are simulated, so the options for a data file do not apply. Give either"
              + " --periods or --data.");
    }
    Map<String, Double> held = Assignments.numbers("--calibrate", calibrate);
    Parameters parameters = job.parameters();
    Map<String, Double> starts = new HashMap<>(job.estimates());
    if (simulated) {
      // The truth is the model's own: earlier estimates only start the search.
      for (Estimate e : declarations.estimates()) {
        parameters =
            parameters.with(
                e.name(),
                job.changes().getOrDefault(e.name(), job.model().parameters().get(e.name())));
      }
    } else {
      starts.putAll(job.changes());
    }
    Parameters truth = parameters;
    for (Map.Entry<String, Double> value : held.entrySet()) {
      parameters = parameters.with(value.getKey(), value.getValue());
    }
    EstimationSettings settings =
        over(declarations.settings(unknowns(declarations, parameters, starts, held.keySet())));
    settings = settings.withSeed(job.seed(settings.seed()));
    SolveSettings solve = job.settings(Estimator.declaredSolution(job.model()));
    if (simulated) {
      Dataset dataset = new Estimator(truth, solve, settings).simulateData(simulatedPeriods);
      String values =
          String.join(
              ", ",
              Stream.concat(
                      settings.parameters().stream().map(u -> u.name()), held.keySet().stream())
                  .map(name -> name + " = " + Text.number(truth.get(name)))
                  .toList());
      return new EstimationJob(
          parameters,
          solve,
          settings,
          dataset,
          Text.count(dataset.periods(), "period") + " simulated at " + values,
          true);
    }
    List<String> columns =
        settings.observables().stream().map(Observable::column).distinct().toList();
    Sample sample = sample(job, declared, columns);
    Map<String, double[]> values = new LinkedHashMap<>();
    columns.forEach(column -> values.put(column, sample.column(column)));
    return new EstimationJob(
        parameters,
        solve,
        settings,
        new Dataset(sample.description(), values, sample::place),
        sample.description(),
        false);
  }

  private List<Unknown> unknowns(
      Declarations declarations,
      Parameters parameters,
      Map<String, Double> starts,
      Set<String> held) {
    Map<String, String> typed = Assignments.texts("--estimate", estimate);
    List<Unknown> unknowns = new ArrayList<>();
    for (Estimate e : declarations.estimates()) {
      if (!held.contains(e.name())) {
        String text = typed.remove(e.name());
        double start =
            starts.getOrDefault(
                e.name(), Double.isNaN(e.start()) ? parameters.get(e.name()) : e.start());
        unknowns.add(
            text == null
                ? Declarations.unknown(e, start)
                : unknown(e.name(), text, e.lower(), e.upper(), e.width()));
      }
    }
    typed.forEach(
        (name, text) -> {
          if (held.contains(name)) {
            throw new RequestException(
                "'" + name + "' is given to both --estimate and --calibrate. Keep one.");
          }
          unknowns.add(unknown(name, text, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, 0));
        });
    return unknowns;
  }

  /** Reads START or START:LOW:HIGH, where an empty bound is none. */
  private static Unknown unknown(
      String name, String text, double lower, double upper, double width) {
    String[] parts = text.split(":", -1);
    if (parts.length != 1 && parts.length != 3) {
      throw new RequestException(
          "--estimate takes NAME=START or NAME=START:LOW:HIGH, not '" + name + "=" + text + "'.");
    }
    IntToDoubleFunction number =
        i ->
            Objects.requireNonNull(
                Assignments.numbers("--estimate", List.of(name + "=" + parts[i])).get(name));
    return new Unknown(
        name,
        number.applyAsDouble(0),
        parts.length == 1
            ? lower
            : parts[1].isEmpty() ? Double.NEGATIVE_INFINITY : number.applyAsDouble(1),
        parts.length == 1
            ? upper
            : parts[2].isEmpty() ? Double.POSITIVE_INFINITY : number.applyAsDouble(2),
        width);
  }

  private EstimationSettings over(EstimationSettings base) {
    if (tau != null && paths != null && paths != 0 && tau.doubleValue() != paths) {
      throw new RequestException("With --paths H, tau is H. Give only one of the two.");
    }
    boolean separate = paths == null ? base.replicas().separate() : paths != 0;
    double multiple =
        paths != null && separate ? paths : Objects.requireNonNullElse(tau, base.replicas().tau());
    Weighting old = base.weighting();
    List<Weights> steps =
        weights.isEmpty()
            ? old.steps()
            : weights.stream()
                .map(word -> Assignments.choice("--weights", word.strip(), Weights.class))
                .toList();
    return base.with(
            new Replicas(
                multiple, separate, Objects.requireNonNullElse(burnIn, base.replicas().burnIn())))
        .with(
            new Weighting(
                steps,
                steps.contains(Weights.GIVEN) ? old.given() : List.of(),
                Objects.requireNonNullElse(iterate, old.iterate()),
                centring == null
                    ? old.centring()
                    : Assignments.choice("--centring", centring, Centring.class),
                Objects.requireNonNullElse(neweyWestLags, old.neweyWestLags())))
        .with(search.over(base.search()));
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
