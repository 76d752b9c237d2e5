package dev.quintic.steady;

import dev.quintic.ModelException;

/** The values given as the steady state do not solve the static equations. */
public final class InvalidSteadyStateException extends ModelException {
  private static final long serialVersionUID = 1;

  /** Creates the failure. */
  public InvalidSteadyStateException(String message) {
    super(message);
  }
}
