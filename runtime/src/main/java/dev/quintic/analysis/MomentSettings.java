package dev.quintic.analysis;

import dev.quintic.RequestException;
import dev.quintic.internal.Text;
import dev.quintic.statistics.Filter;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** What moments to compute. It is immutable: each method returns a changed copy. */
public final class MomentSettings {
  /** How the moments are found. */
  public enum Kind {
    /** Exactly where that is possible and quick, and otherwise by simulation. */
    AUTOMATIC,
    /** Exactly, or not at all. */
    EXACT,
    /** As averages over simulated samples. */
    SIMULATED
  }

  /** What becomes of a stochastic trend. */
  public enum Trends {
    /** It is put back if there is a filter to take it out again. */
    AUTOMATIC,
    /** It is put back. Without a filter, the levels then have no moments. */
    REBUILT,
    /** The variables stay divided by it, as they are declared. */
    REMOVED
  }

  record Bound(String name, double lower, double upper) {}

  Kind kind = Kind.AUTOMATIC;
  Trends trends = Trends.AUTOMATIC;
  Units units = Units.LEVEL;
  Filter filter = Filter.none();
  List<String> variables = List.of();
  List<String> references = List.of();
  List<Bound> bounds = List.of();
  int lags = 5;
  int runs = 500;
  int periods = 120;
  int burnIn = 50;
  double coverage = 0.95;
  long seed = 1;
  int threads = 1;

  private MomentSettings() {}

  /** Unfiltered levels with 5 lags; if simulated, 500 samples of 120 periods after 50. */
  public static MomentSettings usual() {
    return new MomentSettings();
  }

  private MomentSettings with(Consumer<MomentSettings> change) {
    MomentSettings copy = new MomentSettings();
    copy.kind = kind;
    copy.trends = trends;
    copy.units = units;
    copy.filter = filter;
    copy.variables = variables;
    copy.references = references;
    copy.bounds = bounds;
    copy.lags = lags;
    copy.runs = runs;
    copy.periods = periods;
    copy.burnIn = burnIn;
    copy.coverage = coverage;
    copy.seed = seed;
    copy.threads = threads;
    change.accept(copy);
    return copy;
  }

  /** Exact or simulated. */
  public MomentSettings withKind(Kind chosen) {
    return with(copy -> copy.kind = chosen);
  }

  /** What becomes of a stochastic trend. */
  public MomentSettings withTrends(Trends chosen) {
    return with(copy -> copy.trends = chosen);
  }

  /** The units, which apply before the filter. */
  public MomentSettings withUnits(Units chosen) {
    return with(copy -> copy.units = chosen);
  }

  /** The filter. */
  public MomentSettings withFilter(Filter chosen) {
    return with(copy -> copy.filter = chosen);
  }

  /** The variables and derived series to report; none means all. */
  public MomentSettings withVariables(List<String> names) {
    return with(copy -> copy.variables = names.stream().distinct().toList());
  }

  /**
   * The variables against which leads and lags are taken; none means the first that is reported.
   * Standard deviations are relative to the first's. They are reported too.
   */
  public MomentSettings withReferences(List<String> names) {
    return with(copy -> copy.references = names.stream().distinct().toList());
  }

  /** The longest lead and lag. */
  public MomentSettings withLags(int count) {
    return with(copy -> copy.lags = Require.atLeast(0, count, "number of lags"));
  }

  /** The number of simulated samples. */
  public MomentSettings withRuns(int count) {
    return with(copy -> copy.runs = Require.atLeast(1, count, "number of samples"));
  }

  /** The length of a simulated sample, before the filter. */
  public MomentSettings withPeriods(int count) {
    return with(copy -> copy.periods = Require.atLeast(3, count, "number of periods"));
  }

  /** The periods that are simulated and dropped before each sample. */
  public MomentSettings withBurnIn(int count) {
    return with(copy -> copy.burnIn = Require.atLeast(0, count, "burn-in"));
  }

  /** The share of the samples that a band holds. */
  public MomentSettings withCoverage(double share) {
    if (!(share > 0 && share < 1)) {
      throw new RequestException(
          "A band's coverage must lie between 0 and 1, not " + Text.number(share) + ".");
    }
    return with(copy -> copy.coverage = share);
  }

  /** Adds bounds on a level. Samples that leave them, or explode, are dropped and counted. */
  public MomentSettings withBound(String name, double lower, double upper) {
    if (!(lower < upper)) {
      throw new RequestException(
          Text.format(
              "The lower bound of '%s', %s, must be below its upper bound, %s.",
              name, Text.number(lower), Text.number(upper)));
    }
    return with(
        copy ->
            copy.bounds =
                Stream.concat(bounds.stream(), Stream.of(new Bound(name, lower, upper))).toList());
  }

  /** The seed of the draws. */
  public MomentSettings withSeed(long value) {
    return with(copy -> copy.seed = value);
  }

  /** The most threads to use. Results do not depend on it. */
  public MomentSettings withThreads(int count) {
    return with(copy -> copy.threads = Require.atLeast(1, count, "number of threads"));
  }

  /** The chosen ones among all names, and then any reference that is not among them. */
  List<String> reported(List<String> all) {
    return Stream.concat((variables.isEmpty() ? all : variables).stream(), references.stream())
        .distinct()
        .toList();
  }

  boolean isUnfiltered() {
    return filter instanceof Filter.None;
  }

  boolean takesDifferences() {
    return filter instanceof Filter.Growth;
  }
}
