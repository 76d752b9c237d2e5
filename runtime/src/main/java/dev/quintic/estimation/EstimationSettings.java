package dev.quintic.estimation;

import dev.quintic.Optimizer;
import dev.quintic.RequestException;
import dev.quintic.Weights;
import dev.quintic.estimation.internal.Declarations;
import dev.quintic.estimation.internal.moments.DataMoments;
import dev.quintic.internal.Text;
import dev.quintic.model.Parameters;
import dev.quintic.observation.internal.Measurement;
import dev.quintic.observation.internal.Statistic;
import dev.quintic.optimization.Search;
import dev.quintic.optimization.Unknown;
import java.io.Serializable;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;

/**
 * What to estimate, from which moments and how: all but the model, its solution and the data.
 *
 * @param parameters the estimated parameters, with their starts and bounds
 * @param observables the observed series
 * @param moments the moments to match
 * @param replicas how much is simulated
 * @param weighting the steps and their weights
 * @param search the search of each step
 * @param seed the seed of the shocks
 */
public record EstimationSettings(
    List<Unknown> parameters,
    List<Observable> observables,
    List<Moment> moments,
    Replicas replicas,
    Weighting weighting,
    Search search,
    long seed)
    implements Serializable {

  /** Checks that the parts fit together. */
  public EstimationSettings {
    parameters = List.copyOf(parameters);
    observables = List.copyOf(observables);
    moments = List.copyOf(moments);
    if (parameters.isEmpty()) {
      throw new RequestException("No parameter is estimated. Name one with @Estimate.");
    }
    if (observables.isEmpty()) {
      throw new RequestException("No series is observed. Name one with @Observe.");
    }
    requireDistinct("parameter", parameters.stream().map(Unknown::name).toList());
    requireDistinct("observable", observables.stream().map(Observable::name).toList());
    requireDistinct("moment", moments);
    requireKnown(observables, moments);
    if (moments.size() < parameters.size()) {
      throw new RequestException(
          Text.format(
              "%s cannot identify %s. Add moments or observables, or calibrate some parameters.",
              Text.count(moments.size(), "moment"), Text.count(parameters.size(), "parameter")));
    }
    if (!weighting.given().isEmpty()) {
      requireSize(weighting.given(), moments.size());
    }
  }

  /**
   * The usual settings: the usual moments at lags 1 and 5, τ = 5, two steps, Levenberg-Marquardt.
   */
  public static EstimationSettings of(List<Unknown> parameters, List<Observable> observables) {
    return of(parameters, observables, Moment.usual(observables, true, true, List.of(1, 5)));
  }

  /** The usual settings for these moments. */
  public static EstimationSettings of(
      List<Unknown> parameters, List<Observable> observables, List<Moment> moments) {
    return new EstimationSettings(
        parameters,
        observables,
        moments,
        Replicas.onePath(5),
        Weighting.of(Weights.DIAGONAL, Weights.OPTIMAL),
        Search.with(Optimizer.LEVENBERG_MARQUARDT),
        1);
  }

  /**
   * Reads the model's annotations. A parameter that has no start there starts at its value here.
   */
  public static EstimationSettings of(Parameters values) {
    Declarations declarations = Declarations.of(values.model());
    return declarations.settings(
        declarations.estimates().stream()
            .map(
                e ->
                    Declarations.unknown(
                        e, Double.isNaN(e.start()) ? values.get(e.name()) : e.start()))
            .toList());
  }

  private static void requireSize(List<Double> entries, int n) {
    if (entries.size() != n && entries.size() != n * n) {
      throw new RequestException(
          Text.format(
              "The weight matrix has %d entries, but %d moments need %d, or %d for a diagonal.",
              entries.size(), n, n * n, n));
    }
  }

  private static void requireDistinct(String kind, List<?> items) {
    Set<Object> seen = new HashSet<>();
    for (Object item : items) {
      if (!seen.add(item)) {
        throw new RequestException(
            Text.format("The %s '%s' is listed twice. Keep one.", kind, item));
      }
    }
  }

  private static void requireKnown(List<Observable> observables, List<Moment> moments) {
    List<String> names = observables.stream().map(Observable::name).toList();
    for (Moment moment : moments) {
      for (Statistic.Term term : moment.terms().toList()) {
        if (!names.contains(term.observable())) {
          throw new RequestException(
              Text.format(
                  "The moment '%s' uses '%s', which is not observed. %s",
                  moment, term.observable(), Text.suggestion(term.observable(), names)));
        }
      }
    }
    for (Observable observable : observables) {
      if (observable.measurement().isCentred()
          && moments.contains(Moment.product(observable.name()))) {
        throw new RequestException(
            Text.format(
                "The mean of '%s' is zero by construction, so it cannot be matched. Leave it out.",
                observable.name()));
      }
    }
  }

  /** Returns these settings with other parameters, starts or bounds. */
  public EstimationSettings withParameters(List<Unknown> value) {
    return new EstimationSettings(value, observables, moments, replicas, weighting, search, seed);
  }

  /** Returns these settings with other moments. */
  public EstimationSettings withMoments(List<Moment> value) {
    return new EstimationSettings(
        parameters, observables, value, replicas, weighting, search, seed);
  }

  /** Returns these settings with another amount of simulation. */
  public EstimationSettings with(Replicas value) {
    return new EstimationSettings(parameters, observables, moments, value, weighting, search, seed);
  }

  /** Returns these settings with other steps or weights. */
  public EstimationSettings with(Weighting value) {
    return new EstimationSettings(parameters, observables, moments, replicas, value, search, seed);
  }

  /** Returns these settings with another search. */
  public EstimationSettings with(Search value) {
    return new EstimationSettings(
        parameters, observables, moments, replicas, weighting, value, seed);
  }

  /** Returns these settings with another seed for the shocks, the search and simulated data. */
  public EstimationSettings withSeed(long value) {
    return new EstimationSettings(
        parameters, observables, moments, replicas, weighting, search.withSeed(value), value);
  }

  /** The settings of one replication of a study: its draws depend on the seed and number alone. */
  public EstimationSettings forReplication(long number) {
    // 48 bits, so that a spreadsheet keeps every digit.
    return withSeed(
        new SplittableRandom(new SplittableRandom(seed).nextLong() ^ number).nextLong() >>> 16);
  }

  /** The periods of data that differences, filters and lags use up before the first of the T. */
  public int leadIn() {
    return DataMoments.leadIn(measurements(), moments);
  }

  /**
   * Each observable's steps from its level.
   *
   * @hidden
   */
  public List<Measurement> measurements() {
    return observables.stream().map(Observable::measurement).toList();
  }
}
