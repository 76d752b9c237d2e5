package dev.quintic.perturbation;

import dev.quintic.ModelException;

/** The model has too few explosive roots, and so many stable solutions. */
public final class IndeterminacyException extends ModelException {
  private static final long serialVersionUID = 1;

  IndeterminacyException(String message) {
    super(message);
  }
}
