package dev.quintic.analysis;

/** The units of responses and moments. */
public enum Units {
  /** The units in which a variable is declared. */
  LEVEL,
  /** The units of the approximation. A derived series stays as it is declared. */
  TRANSFORMED,
  /** Natural logarithms. What is not positive at rest stays as it is declared. */
  LOG,
  /** 100 (x - x̄) / |x̄|, where x̄ is the deterministic steady state, or 100 x where x̄ is zero. */
  PERCENT
}
