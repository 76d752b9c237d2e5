package dev.quintic;

/** A request that cannot be met, such as an unknown name or an order above the compiled one. */
public class RequestException extends QuinticException {
  private static final long serialVersionUID = 1;

  /** Creates the failure. */
  public RequestException(String message) {
    super(message);
  }
}
