package dev.quintic;

/** The ways to search for a minimum. All keep within bounds. */
public enum Optimizer {
  /**
   * Damped Gauss-Newton steps; on a plain function, damped Newton steps. Local, and the fastest.
   */
  LEVENBERG_MARQUARDT,
  /** An evolution strategy that learns the shape of the objective. Global, and runs on threads. */
  CMA_ES,
  /** A simplex that needs no derivatives. Local. */
  NELDER_MEAD,
  /** BFGS with a line search. Local. */
  QUASI_NEWTON,
  /** Hooke and Jeeves's moves along the axes. Local. */
  PATTERN_SEARCH,
  /** A random walk that cools, finished by Nelder-Mead. Global. */
  SIMULATED_ANNEALING,
  /** A swarm of points, finished by Nelder-Mead. Global, and runs on threads. */
  PARTICLE_SWARM
}
