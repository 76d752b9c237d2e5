package dev.quintic.estimation.internal;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The model's moments at every parameter vector tried. Searches are deterministic, so one that is
 * run again with the journal of an interrupted run retraces it at no cost and goes on to the same
 * answer. A journal holds only for the model, settings and sample length that made it.
 */
public final class Journal {
  private final Map<List<List<Double>>, Entry> entries = new ConcurrentHashMap<>();

  /**
   * One evaluation.
   *
   * @param centre for a finite difference, the vector whose choices it repeats; else empty
   * @param parameters the estimated parameters
   * @param moments the model's moments; empty if the vector was rejected
   * @param rejection why it was rejected, if it was
   */
  public record Entry(
      List<Double> centre,
      List<Double> parameters,
      List<Double> moments,
      @Nullable Rejection rejection) {
    /** Copies the lists. */
    public Entry {
      centre = List.copyOf(centre);
      parameters = List.copyOf(parameters);
      moments = List.copyOf(moments);
    }
  }

  /** Starts an empty journal. */
  public Journal() {}

  /** Adds an evaluation. Safe on any thread. */
  public void add(Entry entry) {
    entries.put(List.of(entry.centre(), entry.parameters()), entry);
  }

  /** The evaluations so far, in no order. Safe while an estimation runs. */
  public List<Entry> entries() {
    return List.copyOf(entries.values());
  }

  public @Nullable Entry find(List<Double> centre, List<Double> parameters) {
    return entries.get(List.of(centre, parameters));
  }
}
