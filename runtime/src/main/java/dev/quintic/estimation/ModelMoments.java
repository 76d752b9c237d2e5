package dev.quintic.estimation;

import dev.quintic.ModelException;
import dev.quintic.estimation.Economy.Simulated;
import dev.quintic.estimation.Evaluation.Outcome;
import dev.quintic.estimation.internal.Journal;
import dev.quintic.internal.Shared;
import dev.quintic.optimization.Workers;
import dev.quintic.policy.internal.Choices;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The model's moments as a function of the estimated parameters. Nothing is computed twice. */
final class ModelMoments {
  /** Finite differences and summaries come back to one of the last few vectors. */
  private static final int KEPT = 4;

  private final Evaluation.Design design;
  private final Journal journal;
  private final Workers workers;
  private final Map<List<Double>, Outcome> recent = new LinkedHashMap<>();

  ModelMoments(
      Shared<? extends Economy> economy,
      EstimationSettings settings,
      DataMoments observed,
      Journal journal,
      Workers workers) {
    int rows = Math.toIntExact(settings.replicas().rows(observed.rows));
    design = new Evaluation.Design(economy, settings.observables(), settings.moments(), rows);
    this.journal = journal;
    this.workers = workers;
  }

  /** The moments at θ, or why there are none. */
  Journal.Entry at(double[] theta) {
    List<Double> point = boxed(theta);
    return journalled(List.of(), point, () -> recorded(point));
  }

  /** The moments near a centre, under the choices made at the centre. */
  Function<double[], Journal.Entry> near(double[] centre) {
    List<Double> fixed = boxed(centre);
    // Made at most once, and only if the journal lacks an answer.
    Shared<Outcome> atCentre = new Shared<>(() -> recorded(fixed));
    return theta -> {
      List<Double> point = boxed(theta);
      return journalled(
          fixed,
          point,
          () ->
              atCentre.get().rejection.isEmpty()
                  ? workers.call(new Evaluation(design, point, atCentre.get().choices))
                  : atCentre.get());
    };
  }

  /** The moments as an array, all NaN if the vector was rejected. */
  double[] values(Journal.Entry entry) {
    double[] values = new double[design.moments().size()];
    Arrays.setAll(values, i -> entry.moments().isEmpty() ? Double.NaN : entry.moments().get(i));
    return values;
  }

  /** Other statistics of the simulation at θ. */
  double[] statistics(double[] theta, List<Moment> wanted) {
    return design.average(simulatedHere(theta), wanted);
  }

  List<String> notes(double[] theta) {
    return simulatedHere(theta).notes.get();
  }

  List<String> warnings(double[] theta) {
    return simulatedHere(theta).warnings.get();
  }

  /** Fails as the model does at θ, if it does. */
  void requireSolvable(double[] theta) {
    String rejection = at(theta).rejection();
    if (!rejection.isEmpty()) {
      simulatedHere(theta);
      throw new ModelException(rejection);
    }
  }

  private Journal.Entry journalled(
      List<Double> centre, List<Double> theta, Supplier<Outcome> evaluation) {
    Journal.Entry entry = journal.find(centre, theta);
    if (entry == null) {
      Outcome outcome = evaluation.get();
      entry = new Journal.Entry(centre, theta, boxed(outcome.moments), outcome.rejection);
      journal.add(entry);
    }
    return entry;
  }

  private Outcome recorded(List<Double> theta) {
    Outcome known = recalled(theta);
    return remembered(
        theta, known != null ? known : workers.call(new Evaluation(design, theta, null)));
  }

  private Simulated simulatedHere(double[] theta) {
    List<Double> point = boxed(theta);
    Outcome known = recalled(point);
    if (known == null || known.simulated == null) {
      known = remembered(point, new Evaluation(design, point, null).get());
    }
    // A rejected vector has no paths, and fails here as it did there.
    return known.simulated != null
        ? known.simulated
        : design.economy().get().simulate(theta, Choices.recording());
  }

  private synchronized @Nullable Outcome recalled(List<Double> theta) {
    return recent.get(theta);
  }

  private synchronized Outcome remembered(List<Double> theta, Outcome outcome) {
    recent.remove(theta);
    recent.put(theta, outcome);
    if (recent.size() > KEPT) {
      recent.remove(recent.keySet().iterator().next());
    }
    return outcome;
  }

  private static List<Double> boxed(double[] values) {
    return Arrays.stream(values).boxed().toList();
  }
}
