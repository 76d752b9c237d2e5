package dev.quintic.estimation.internal;

/** Hears how an estimation goes. Calls come from any thread, and should return quickly. */
@FunctionalInterface
public interface Progress {
  /** Hears nothing. */
  Progress SILENT = (step, evaluations, best) -> {};

  /**
   * Follows each evaluation.
   *
   * @param step the step, from 1
   * @param evaluations the vectors tried in this step
   * @param best the lowest Q of this step so far
   */
  void evaluated(int step, int evaluations, double best);
}
