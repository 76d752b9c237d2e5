package dev.quintic.perturbation;

import dev.quintic.ModelException;

/** The model has too many explosive roots. */
public final class NoStableSolutionException extends ModelException {
  private static final long serialVersionUID = 1;

  /** Creates the failure. */
  public NoStableSolutionException(String message) {
    super(message);
  }
}
