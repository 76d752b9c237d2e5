package dev.quintic.dynare.internal.script;

import dev.quintic.ModelException;
import dev.quintic.dynare.internal.matlab.Value;

/** A result cannot be given, because a line that Quintic does not run could have changed it. */
public final class SkippedLineException extends ModelException {
  private static final long serialVersionUID = 1;

  /** {@code what} names the value that the line could change. */
  public SkippedLineException(Value.Unknown cause, String what) {
    super(
        cause
            .place()
            .say(
                "This line is skipped because %s. It could change %s, so Quintic stops. Replace it"
                    + " by the values that it computes.",
                cause.reason(), what));
  }
}
