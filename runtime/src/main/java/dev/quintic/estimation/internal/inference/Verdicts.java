package dev.quintic.estimation.internal.inference;

import dev.quintic.estimation.Conclusion.FitTest;
import dev.quintic.estimation.Conclusion.Verdict;

/** Puts a p-value into words. */
final class Verdicts {
  private static final double LEVEL = 0.05;

  private Verdicts() {}

  static FitTest of(double statistic, int degrees, double p) {
    return Double.isNaN(p)
        ? FitTest.without(Verdict.NOT_TESTED)
        : new FitTest(statistic, degrees, p, p < LEVEL ? Verdict.REJECTED : Verdict.NOT_REJECTED);
  }
}
