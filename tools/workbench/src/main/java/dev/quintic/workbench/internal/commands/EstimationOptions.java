package dev.quintic.workbench.internal.commands;

import dev.quintic.Centring;
import dev.quintic.Estimate;
import dev.quintic.MomentCovariance;
import dev.quintic.MomentSet;
import dev.quintic.RequestException;
import dev.quintic.Weights;
import dev.quintic.estimation.Dataset;
import dev.quintic.estimation.EstimationSettings;
import dev.quintic.estimation.Estimator;
import dev.quintic.estimation.Replicas;
import dev.quintic.estimation.Weighting;
import dev.quintic.estimation.internal.Declarations;
import dev.quintic.estimation.internal.DeclaredEstimation;
import dev.quintic.internal.Text;
import dev.quintic.model.Parameters;
import dev.quintic.optimization.Unknown;
import dev.quintic.workbench.internal.estimation.Design;
import dev.quintic.workbench.internal.estimation.EstimationJob;
import dev.quintic.workbench.internal.estimation.ResultFile;
import dev.quintic.workbench.internal.output.Terminal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that change what a model's annotations say about its estimation. */
final class EstimationOptions {
  @Mixin final SampleOptions sample = new SampleOptions();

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
      names = "--moment-set",
      paramLabel = "products|correlations",
      description = "The form of the moments. Correlations are the more reliable.")
  private @Nullable String momentSet;

  @Option(
      names = "--covariance",
      paramLabel = "newey-west|simulated",
      description = "How the moments' covariance is found. A simulated one is the more reliable.")
  private @Nullable String covariance;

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

  /**
   * Reads the model's annotations, applies these options and the shared ones, and loads the data.
   */
  EstimationJob prepare(Job job) {
    OptionalInt simulated = sample.simulatedPeriods(job);
    Design design = design(job, simulated.isPresent() ? Truth.OWN : Truth.NONE);
    Parameters parameters = design.parameters();
    EstimationSettings settings = design.settings();
    if (simulated.isPresent()) {
      Dataset dataset =
          new Estimator(design.truth(), design.solve(), settings)
              .simulateData(simulated.getAsInt());
      String words =
          Text.count(dataset.periods(), "period") + " simulated at " + design.describeTruth();
      return new EstimationJob(
          parameters, design.solve(), settings, dataset, words, Optional.of(design.truth()));
    }
    Dataset dataset = sample.dataset(job, settings);
    return new EstimationJob(
        parameters, design.solve(), settings, dataset, dataset.source(), Optional.empty());
  }

  /** Where the estimated parameters of simulated data come from. */
  enum Truth {
    /** The data are real, and --set moves a start. */
    NONE,
    /** From the model and --set: earlier estimates only start the search. */
    OWN,
    /** From the model, --from and --set. */
    ESTIMATES
  }

  Design design(Job job, Truth kind) {
    Declarations declarations = DeclaredEstimation.of(job.model());
    Map<String, Double> held = Assignments.numbers("--calibrate", calibrate);
    Map<String, String> typed = Assignments.texts("--estimate", estimate);
    Map<String, Double> earlier =
        job.values().estimatesFile().map(ResultFile::estimates).orElse(Map.of());
    Parameters truth = job.values().parameters();
    Parameters parameters = truth;
    Map<String, Double> starts = new HashMap<>(job.values().estimates());
    if (kind == Truth.NONE) {
      starts.putAll(job.values().changes());
    } else if (kind == Truth.OWN) {
      Set<String> searched = new LinkedHashSet<>(typed.keySet());
      declarations.estimates().forEach(e -> searched.add(e.name()));
      for (String name : job.values().estimates().keySet()) {
        double own = job.values().changes().getOrDefault(name, job.model().parameters().get(name));
        if (searched.contains(name) || held.containsKey(name) || earlier.containsKey(name)) {
          truth = truth.with(name, own);
        }
        parameters = searched.contains(name) ? parameters.with(name, own) : parameters;
      }
    }
    for (Map.Entry<String, Double> value : held.entrySet()) {
      parameters = parameters.with(value.getKey(), value.getValue());
    }
    List<Unknown> unknowns =
        unknowns(declarations, parameters, starts, held.keySet()).stream()
            .map(u -> typed.containsKey(u.name()) ? resumed(u, earlier, job.terminal()) : u)
            .toList();
    EstimationSettings settings =
        over(
            DeclaredEstimation.settings(
                declarations,
                unknowns,
                momentSet == null
                    ? declarations.estimation().momentSet()
                    : Assignments.choice("--moment-set", momentSet, MomentSet.class),
                covariance == null
                    ? declarations.estimation().covariance()
                    : Assignments.choice("--covariance", covariance, MomentCovariance.class)));
    return new Design(
        truth,
        List.copyOf(held.keySet()),
        parameters,
        job.settings(Estimator.declaredSolution(job.model())),
        settings.withSeed(job.seed(settings.seed())));
  }

  /**
   * An earlier estimate takes the place of the start in --estimate, if it lies within the bounds.
   */
  private static Unknown resumed(Unknown typed, Map<String, Double> earlier, Terminal terminal) {
    Double start = earlier.get(typed.name());
    if (start == null) {
      return typed;
    }
    boolean within = start >= typed.lower() && start <= typed.upper();
    terminal.remark(
        Text.format(
            within
                ? "'%s' starts at %s, its estimate in --from, and not at %s."
                : "The estimate of '%s' in --from, %s, is outside its bounds, so it starts at %s.",
            typed.name(),
            Text.number(start),
            Text.number(typed.start())));
    return within
        ? new Unknown(typed.name(), start, typed.lower(), typed.upper(), typed.width())
        : typed;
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
    if (old.covariance() == MomentCovariance.SIMULATED) {
      if (centring != null || neweyWestLags != null) {
        throw new RequestException(
            "--centring and --newey-west-lags belong to the Newey-West covariance, not to a"
                + " simulated one. Drop them, or add --covariance newey-west.");
      }
      if (!separate) {
        throw new RequestException(
            "A simulated covariance takes paths as long as the data. Give --paths 1 or more.");
      }
    }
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
                Objects.requireNonNullElse(neweyWestLags, old.neweyWestLags()),
                old.covariance()))
        .with(search.over(base.search()));
  }
}
