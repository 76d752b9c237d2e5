package dev.quintic;

/** The iterations that solve the stacked equations of a path. */
public enum PathSolver {
  /** Newton's method, with the step halved until the residuals fall. */
  NEWTON,
  /** Newton's method, with the step length that minimises the squared residuals. */
  OPTIMAL_STEP,
  /** Levenberg-Marquardt. */
  LM,
  /** Levenberg-Marquardt with weights that decay along the horizon. */
  WEIGHTED_LM
}
