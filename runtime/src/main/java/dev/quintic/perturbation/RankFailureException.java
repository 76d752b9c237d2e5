package dev.quintic.perturbation;

import dev.quintic.ModelException;

/** The roots are right in number, but the forward-looking variables cannot offset the explosive. */
public final class RankFailureException extends ModelException {
  private static final long serialVersionUID = 1;

  /** Creates the failure. */
  public RankFailureException(String message) {
    super(message);
  }
}
