package dev.quintic;

/** What is made of an observed level. */
public enum Observation {
  /** x(t). */
  LEVEL,
  /** log x(t). */
  LOG,
  /** x(t) - x(t-1). */
  DIFFERENCE,
  /** log x(t) - log x(t-1). */
  LOG_GROWTH
}
