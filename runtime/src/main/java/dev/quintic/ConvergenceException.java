package dev.quintic;

/** A numerical search ended without an answer. */
public class ConvergenceException extends QuinticException {
  private static final long serialVersionUID = 1;

  /** Creates the failure. */
  public ConvergenceException(String message) {
    super(message);
  }
}
