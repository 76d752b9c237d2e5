package dev.quintic;

/** The model, its parameter values or its data are at fault. */
public class ModelException extends QuinticException {
  private static final long serialVersionUID = 1;

  /** Creates the failure. */
  public ModelException(String message) {
    super(message);
  }
}
