package dev.quintic.analysis;

import dev.quintic.RequestException;
import dev.quintic.internal.Text;
import dev.quintic.model.TimeSeries;
import dev.quintic.policy.Policy;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Impulse responses: the path with a shock in period 1, less the path without it.
 *
 * @param byShock the responses to each shock, in order
 * @param baseline the path from which they are measured, in words
 * @param notes what a reader should know about them
 */
public record Responses(Map<String, TimeSeries> byShock, String baseline, List<String> notes) {
  /** Copies the collections. */
  public Responses {
    byShock = Collections.unmodifiableMap(new LinkedHashMap<>(byShock));
    notes = List.copyOf(notes);
  }

  /**
   * Computes them under any policy. Correlated shocks move together, by a column of their loadings:
   * the lower Cholesky factor in declared order, unless the model gives others.
   */
  public static Responses of(Policy policy, ResponseSettings settings) {
    return new Impulses(policy, settings).respond();
  }

  /** The response of a variable or derived series to a shock, from period 1 on. */
  public double[] response(String variable, String shock) {
    TimeSeries responses = byShock.get(shock);
    if (responses == null) {
      throw new RequestException(
          "There is no response to '" + shock + "'. " + Text.suggestion(shock, byShock.keySet()));
    }
    return responses.column(variable);
  }
}
