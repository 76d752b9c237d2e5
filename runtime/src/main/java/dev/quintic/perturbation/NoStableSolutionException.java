package dev.quintic.perturbation;

import dev.quintic.ModelException;

/** The model has too many explosive roots. */
public final class NoStableSolutionException extends ModelException {
  private static final long serialVersionUID = 1;

  NoStableSolutionException(String message) {
    super(message);
  }
}
