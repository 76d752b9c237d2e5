package dev.quintic.perturbation;

import dev.quintic.ModelException;

/** The model has too few explosive roots, and so many stable solutions. */
public final class IndeterminacyException extends ModelException {
  private static final long serialVersionUID = 1;

  /** Creates the failure. */
  public IndeterminacyException(String message) {
    super(message);
  }
}
