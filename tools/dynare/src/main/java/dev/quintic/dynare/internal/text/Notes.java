package dev.quintic.dynare.internal.text;

import dev.quintic.internal.Text;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Warnings and remarks about a file, each told once. */
public final class Notes {
  private static final int MOST = 200;

  private final Set<String> told = new HashSet<>();
  private final Consumer<String> listener;

  /** Passes each new note to the listener. */
  public Notes(Consumer<String> listener) {
    this.listener = listener;
  }

  /** Tells of something that may not be what the author meant. */
  public void warn(Place place, String pattern, @Nullable Object... arguments) {
    tell("Warning: " + place.say(pattern, arguments));
  }

  /** Tells how the file was taken. */
  public void note(String pattern, @Nullable Object... arguments) {
    tell("Note: " + Text.format(pattern, arguments));
  }

  /** Tells a finished message. */
  public void tell(String message) {
    if (told.size() < MOST && told.add(message)) {
      listener.accept(message.replaceAll("\\p{Cc}", " "));
      if (told.size() == MOST) {
        listener.accept("Further notes on this file are left out.");
      }
    }
  }
}
