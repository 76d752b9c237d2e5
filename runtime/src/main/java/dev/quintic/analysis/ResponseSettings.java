package dev.quintic.analysis;

import dev.quintic.RequestException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** What impulse responses to compute. It is immutable: each method returns a changed copy. */
public final class ResponseSettings {
  /** The state before the shock. */
  public enum Start {
    /** The deterministic steady state, but for any initial levels. */
    DETERMINISTIC,
    /** The stochastic steady state. */
    STOCHASTIC,
    /** A state from the model's own distribution: each draw has a burn-in of its own. */
    ERGODIC
  }

  int periods = 40;
  double size = 1;
  Units units = Units.LEVEL;
  List<String> variables = List.of();
  List<String> shocks = List.of();
  Start start = Start.DETERMINISTIC;
  Map<String, Double> initial = Map.of();
  int draws;
  int burnIn = 200;
  long seed = 1;
  int threads = 1;
  boolean rebuilt = true;

  private ResponseSettings() {}

  /** 40 periods in levels, after one standard deviation of each shock at the steady state. */
  public static ResponseSettings usual() {
    return new ResponseSettings();
  }

  private ResponseSettings with(Consumer<ResponseSettings> change) {
    ResponseSettings copy = new ResponseSettings();
    copy.periods = periods;
    copy.size = size;
    copy.units = units;
    copy.variables = variables;
    copy.shocks = shocks;
    copy.start = start;
    copy.initial = initial;
    copy.draws = draws;
    copy.burnIn = burnIn;
    copy.seed = seed;
    copy.threads = threads;
    copy.rebuilt = rebuilt;
    change.accept(copy);
    return copy;
  }

  /** The number of periods. The shock hits in period 1. */
  public ResponseSettings withPeriods(int count) {
    return with(copy -> copy.periods = Require.atLeast(1, count, "number of periods"));
  }

  /** The shock's size in standard deviations, with its sign. */
  public ResponseSettings withSize(double deviations) {
    if (!Double.isFinite(deviations)) {
      throw new RequestException("The size of a shock must be finite, not " + deviations + ".");
    }
    return with(copy -> copy.size = deviations);
  }

  /** The units of the responses. */
  public ResponseSettings withUnits(Units chosen) {
    return with(copy -> copy.units = chosen);
  }

  /** The variables and derived series to report; none means all. */
  public ResponseSettings withVariables(List<String> names) {
    return with(copy -> copy.variables = names.stream().distinct().toList());
  }

  /** The shocks; none means all. */
  public ResponseSettings withShocks(List<String> names) {
    return with(copy -> copy.shocks = names.stream().distinct().toList());
  }

  /** The state before the shock. */
  public ResponseSettings withStart(Start state) {
    return with(copy -> copy.start = state);
  }

  /** Levels in period 0 that differ from the deterministic steady state. */
  public ResponseSettings withInitial(Map<String, Double> levels) {
    return with(copy -> copy.initial = new LinkedHashMap<>(levels));
  }

  /**
   * Makes the responses generalised: averages over this many paths of random shocks, to which the
   * impulse is added. Draws come in antithetic pairs. With 0, no other shock ever hits.
   */
  public ResponseSettings withDraws(int count) {
    return with(copy -> copy.draws = Require.atLeast(0, count, "number of draws"));
  }

  /** The periods that lead to an ergodic start. */
  public ResponseSettings withBurnIn(int count) {
    return with(copy -> copy.burnIn = Require.atLeast(0, count, "burn-in"));
  }

  /** The seed of the draws. */
  public ResponseSettings withSeed(long value) {
    return with(copy -> copy.seed = value);
  }

  /** The most threads to use. Results do not depend on it. */
  public ResponseSettings withThreads(int count) {
    return with(copy -> copy.threads = Require.atLeast(1, count, "number of threads"));
  }

  /** Whether stochastic trends are put back, as they usually are. */
  public ResponseSettings withRebuilt(boolean withTrends) {
    return with(copy -> copy.rebuilt = withTrends);
  }
}
