package dev.quintic;

/** The units in which a variable is approximated. */
public enum Transform {
  /** The variable itself. */
  LEVEL,
  /** Its natural logarithm. */
  LOG,
  /** log((x - lower) / (upper - x)), which keeps it between its bounds. */
  LOGISTIC,
  /** The pair of methods named by {@link Variable#fromLevel} and {@link Variable#toLevel}. */
  CUSTOM
}
