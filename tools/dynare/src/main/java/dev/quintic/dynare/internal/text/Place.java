package dev.quintic.dynare.internal.text;

import dev.quintic.ModelException;
import dev.quintic.internal.Text;
import org.jspecify.annotations.Nullable;

/** A line of a file that the user wrote. */
public record Place(String file, int line) {
  /** Returns the failure to throw for a mistake on this line. */
  public ModelException error(String pattern, @Nullable Object... arguments) {
    return new ModelException(say(pattern, arguments));
  }

  /** Returns a message that starts with this place. */
  public String say(String pattern, @Nullable Object... arguments) {
    return this + ": " + Text.format(pattern, arguments);
  }

  @Override
  public String toString() {
    return file + ":" + line;
  }
}
