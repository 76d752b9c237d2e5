package dev.quintic.montecarlo;

import dev.quintic.estimation.Step;
import dev.quintic.montecarlo.internal.Draws;
import java.util.List;

/**
 * Parametric bootstrap inference, from a study whose truth is an earlier estimation's result. A
 * figure that too few replications cannot give is NaN: a 95% interval needs 39.
 *
 * @param intervals the figures of each estimated parameter
 * @param tests the J test under each centring
 */
public record Bootstrap(List<Interval> intervals, List<Test> tests) {
  private static final double TAIL = 0.025;

  /** Copies the lists. */
  public Bootstrap {
    intervals = List.copyOf(intervals);
    tests = List.copyOf(tests);
  }

  /**
   * One parameter.
   *
   * @param original its estimate on the real data
   * @param se the standard deviation of the replications' estimates
   * @param corrected twice the estimate, less their mean
   * @param lower their 2.5% quantile
   * @param upper their 97.5% quantile
   * @param studentLower the estimate, less its standard error times the 97.5% quantile of their t
   * @param studentUpper the same with the 2.5% quantile
   */
  public record Interval(
      Step.Coefficient original,
      double se,
      double corrected,
      double lower,
      double upper,
      double studentLower,
      double studentUpper) {}

  /**
   * One J test.
   *
   * @param original the test on the real data
   * @param p (1 + the replications whose J is at least as large) / (1 + all that have a J)
   */
  public record Test(Step.JTest original, double p) {}

  /** Holds the estimates and tests of real data against replications at those estimates. */
  public static Bootstrap of(
      List<Step.Coefficient> estimates, List<Step.JTest> tests, List<Replication> replications) {
    return new Bootstrap(
        estimates.stream().map(c -> interval(c, Draws.estimates(c.name(), replications))).toList(),
        tests.stream().map(j -> test(j, Draws.tests(j.centring(), replications))).toList());
  }

  private static Interval interval(Step.Coefficient original, List<Step.Coefficient> all) {
    double centre = original.estimate();
    Draws estimates = new Draws(all.stream().mapToDouble(Step.Coefficient::estimate));
    Draws t =
        new Draws(
            all.stream()
                .mapToDouble(c -> (c.estimate() - centre) / c.se())
                .filter(Double::isFinite));
    return new Interval(
        original,
        estimates.std(),
        2 * centre - estimates.mean(),
        estimates.quantile(TAIL),
        estimates.quantile(1 - TAIL),
        centre - original.se() * t.quantile(1 - TAIL),
        centre - original.se() * t.quantile(TAIL));
  }

  private static Test test(Step.JTest original, List<Step.JTest> all) {
    long larger = all.stream().filter(j -> j.statistic() >= original.statistic()).count();
    boolean exists = !all.isEmpty() && Double.isFinite(original.statistic());
    return new Test(original, exists ? (1.0 + (double) larger) / (1 + all.size()) : Double.NaN);
  }
}
