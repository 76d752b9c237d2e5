package dev.quintic.simulation.internal;

import dev.quintic.ConvergenceException;
import dev.quintic.ModelException;
import dev.quintic.policy.Policy;
import dev.quintic.policy.internal.Stepper;
import dev.quintic.simulation.EulerErrors;
import dev.quintic.simulation.ShockSource;
import dev.quintic.simulation.SolveSettings;
import dev.quintic.steady.SteadyPoint;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;

/**
 * One method's errors and time, to set beside those of others.
 *
 * @param errors empty if the method failed
 * @param failure why it failed, or empty
 * @param solveSeconds the time to solve from the steady state, once the code is warm
 * @param periodSeconds the time per simulated period, once the code is warm
 */
public record MethodComparison(
    SolveSettings settings,
    String method,
    Optional<EulerErrors> errors,
    String failure,
    double solveSeconds,
    double periodSeconds) {
  private static final long PATIENCE_NANOS = 300_000_000;
  private static final int TIMED_PERIODS = 200;

  /**
   * Solves by each method, times it on the same draws, and measures its errors in the given way.
   */
  public static List<MethodComparison> run(
      SteadyPoint steady,
      List<SolveSettings> methods,
      long seed,
      Function<Policy, EulerErrors> measure) {
    return methods.stream().map(settings -> run(steady, settings, seed, measure)).toList();
  }

  private static MethodComparison run(
      SteadyPoint steady,
      SolveSettings settings,
      long seed,
      Function<Policy, EulerErrors> measure) {
    String method =
        settings.method().name().toLowerCase(Locale.ROOT).replace('_', ' ')
            + (settings.order() > 0 ? " " + settings.order() : "");
    try {
      long start = System.nanoTime();
      Policy policy = settings.solve(steady);
      long first = System.nanoTime() - start;
      method = policy.describe();
      EulerErrors errors = measure.apply(policy);
      double solve =
          first > 10 * PATIENCE_NANOS ? first * 1e-9 : fastest(() -> settings.solve(steady));
      Stepper stepper = policy.stepper();
      double[] rest = steady.transformed();
      double[] values = steady.transformed();
      double[][] shocks = new double[TIMED_PERIODS][steady.shocks().count()];
      Arrays.stream(shocks).forEach(ShockSource.random(steady.shocks(), seed)::next);
      double path =
          fastest(
              () -> {
                stepper.start(rest);
                for (int t = 0; t < shocks.length; t++) {
                  stepper.step(t + 1L, shocks[t], values);
                }
              });
      return new MethodComparison(
          settings, method, Optional.of(errors), "", solve, path / TIMED_PERIODS);
    } catch (ModelException | ConvergenceException e) {
      return new MethodComparison(
          settings,
          method,
          Optional.empty(),
          String.valueOf(e.getMessage()),
          Double.NaN,
          Double.NaN);
    }
  }

  private static double fastest(Runnable work) {
    long best = Long.MAX_VALUE;
    for (long begin = System.nanoTime(), now = begin; now - begin < PATIENCE_NANOS; ) {
      long before = now;
      work.run();
      now = System.nanoTime();
      best = Math.min(best, now - before);
    }
    return best * 1e-9;
  }
}
