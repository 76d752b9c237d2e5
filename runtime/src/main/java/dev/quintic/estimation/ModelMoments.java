package dev.quintic.estimation;

import dev.quintic.ModelException;
import dev.quintic.QuinticException;
import dev.quintic.estimation.Economy.Simulated;
import dev.quintic.internal.Text;
import dev.quintic.policy.Choices;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;

/** The model's moments as a function of the estimated parameters. Nothing is computed twice. */
final class ModelMoments {
  /** Finite differences and summaries come back to one of the last few vectors. */
  private static final int KEPT = 4;

  private final Economy economy;
  private final List<Observable> observables;
  private final List<Moment> moments;
  private final int rows;
  private final Journal journal;
  private final Map<List<Double>, Recorded> recent = new LinkedHashMap<>();

  private record Recorded(Simulated simulated, Choices choices) {}

  ModelMoments(
      Economy economy,
      List<Observable> observables,
      List<Moment> moments,
      int rows,
      Journal journal) {
    this.economy = economy;
    this.observables = observables;
    this.moments = moments;
    this.rows = rows;
    this.journal = journal;
  }

  /** The moments at θ, or why there are none. */
  Journal.Entry at(double[] theta) {
    return evaluate(List.of(), theta, () -> recorded(theta).simulated());
  }

  /** The moments near a centre, under the choices made at the centre. */
  Function<double[], Journal.Entry> near(double[] centre) {
    double[] fixed = centre.clone();
    // Made at most once, and only if the journal lacks an answer.
    Map<Boolean, Choices> choices = new ConcurrentHashMap<>();
    return theta ->
        evaluate(
            boxed(fixed),
            theta,
            () ->
                economy.simulate(
                    theta,
                    choices.computeIfAbsent(true, unused -> recorded(fixed).choices()).replay()));
  }

  /** The moments as an array, all NaN if the vector was rejected. */
  double[] values(Journal.Entry entry) {
    double[] values = new double[moments.size()];
    Arrays.setAll(values, i -> entry.moments().isEmpty() ? Double.NaN : entry.moments().get(i));
    return values;
  }

  /** Other statistics of the simulation at θ. */
  double[] statistics(double[] theta, List<Moment> wanted) {
    return average(recorded(theta).simulated(), wanted);
  }

  List<String> notes(double[] theta) {
    return recorded(theta).simulated().notes.get();
  }

  /** Fails as the model does at θ, if it does. */
  void requireSolvable(double[] theta) {
    String rejection = at(theta).rejection();
    if (!rejection.isEmpty()) {
      recorded(theta);
      throw new ModelException(rejection);
    }
  }

  private Journal.Entry evaluate(
      List<Double> centre, double[] theta, Supplier<Simulated> simulation) {
    Journal.Entry entry = journal.find(centre, boxed(theta));
    if (entry == null) {
      try {
        entry =
            new Journal.Entry(
                centre, boxed(theta), boxed(finite(average(simulation.get(), moments))), "");
      } catch (QuinticException e) {
        entry = new Journal.Entry(centre, boxed(theta), List.of(), String.valueOf(e.getMessage()));
      }
      journal.add(entry);
    }
    return entry;
  }

  private double[] finite(double[] values) {
    for (int i = 0; i < values.length; i++) {
      if (!Double.isFinite(values[i])) {
        throw new ModelException(
            Text.format(
                "The model's moment '%s' is %s. Check that its series vary and stay finite.",
                moments.get(i).name(), values[i]));
      }
    }
    return values;
  }

  private double[] average(Simulated simulated, List<Moment> wanted) {
    double[] average = new double[wanted.size()];
    for (double[][] path : simulated.paths) {
      double[] values = new Panel(observables, path, rows).values(wanted);
      Arrays.setAll(average, i -> average[i] + values[i] / simulated.paths.length);
    }
    return average;
  }

  private Recorded recorded(double[] theta) {
    List<Double> key = boxed(theta);
    Recorded known;
    synchronized (recent) {
      known = recent.remove(key);
    }
    if (known == null) {
      Choices choices = Choices.recording();
      known = new Recorded(economy.simulate(theta, choices), choices);
    }
    synchronized (recent) {
      recent.put(key, known);
      if (recent.size() > KEPT) {
        recent.remove(recent.keySet().iterator().next());
      }
    }
    return known;
  }

  private static List<Double> boxed(double[] values) {
    return Arrays.stream(values).boxed().toList();
  }
}
