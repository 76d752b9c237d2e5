package dev.quintic.perturbation;

import dev.quintic.ModelException;

/** A simulated path left every sensible range. */
public final class ExplosivePathException extends ModelException {
  private static final long serialVersionUID = 1;

  /** Creates the failure. */
  public ExplosivePathException(String message) {
    super(message);
  }
}
