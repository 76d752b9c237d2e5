package dev.quintic.dynare.internal.matlab;

import dev.quintic.dynare.internal.text.Place;
import org.jspecify.annotations.Nullable;

/** An expression has no value that Quintic can know. The line is skipped; it is no mistake. */
public final class Unevaluated extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final transient @Nullable Place place;
  private final String reason;

  /** The reason completes the sentence "The line is skipped because ...". */
  public Unevaluated(String reason) {
    this(null, reason);
  }

  /** Passes on the cause of an earlier unknown value. */
  public Unevaluated(Value.Unknown cause) {
    this(cause.place(), cause.reason());
  }

  private Unevaluated(@Nullable Place place, String reason) {
    super(reason, null, false, false);
    this.place = place;
    this.reason = reason;
  }

  /** The first cause, which lies on the current line unless it was passed on. */
  public Value.Unknown cause(Place current) {
    return new Value.Unknown(place == null ? current : place, reason);
  }
}
