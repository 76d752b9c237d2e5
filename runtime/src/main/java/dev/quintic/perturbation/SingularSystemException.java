package dev.quintic.perturbation;

import dev.quintic.ModelException;

/** The linearised equations are collinear, so they do not determine every variable. */
public final class SingularSystemException extends ModelException {
  private static final long serialVersionUID = 1;

  /** Creates the failure. */
  public SingularSystemException(String message) {
    super(message);
  }
}
