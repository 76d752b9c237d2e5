package dev.quintic.perturbation;

import dev.quintic.ModelException;

/** A derivative of an equation is infinite or undefined at the steady state. */
public final class NonFiniteDerivativeException extends ModelException {
  private static final long serialVersionUID = 1;

  /** Creates the failure. */
  public NonFiniteDerivativeException(String message) {
    super(message);
  }
}
