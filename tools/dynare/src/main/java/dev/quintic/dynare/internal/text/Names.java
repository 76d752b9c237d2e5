package dev.quintic.dynare.internal.text;

import dev.quintic.internal.Text;
import java.util.Collection;

/** What a name is, and help with a mistyped one. */
public final class Names {
  private static final int LONGEST_COMPARED = 64;

  private Names() {}

  /** True for a character that may start a name. */
  public static boolean isStart(char c) {
    return c == '_' || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
  }

  /** Returns the index after the name that starts at {@code from}, or {@code from} if none does. */
  public static int end(String text, int from) {
    int at = from;
    while (at < text.length() && (isStart(text.charAt(at)) || (at > from && isDigit(text, at)))) {
      at++;
    }
    return at;
  }

  /** True if the text has an ASCII digit at that index. */
  public static boolean isDigit(String text, int at) {
    return at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9';
  }

  /** Returns " Did you mean 'x'?" if a known name is close, else nothing. */
  public static String hint(String typed, Collection<String> known) {
    if (typed.length() > LONGEST_COMPARED) {
      return "";
    }
    String suggestion =
        Text.suggestion(typed, known.stream().filter(n -> n.length() <= LONGEST_COMPARED).toList());
    return suggestion.startsWith("Did you mean") ? " " + suggestion : "";
  }
}
