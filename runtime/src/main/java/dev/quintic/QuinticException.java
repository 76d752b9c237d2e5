package dev.quintic;

/** A failure whose message names the cause and the next step, for users to read as it is. */
public abstract class QuinticException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Creates the failure. */
  protected QuinticException(String message) {
    super(message);
  }
}
