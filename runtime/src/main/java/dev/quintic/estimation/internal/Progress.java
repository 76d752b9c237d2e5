package dev.quintic.estimation.internal;

/** Hears how an estimation goes. Calls come from any thread, and should return quickly. */
@FunctionalInterface
public interface Progress {
  /** Hears nothing. */
  Progress SILENT = (stage, evaluations) -> {};

  /**
   * Follows each evaluation.
   *
   * @param stage what is being done, such as "step 2"
   * @param evaluations the vectors tried in this stage
   */
  void evaluated(String stage, int evaluations);
}
