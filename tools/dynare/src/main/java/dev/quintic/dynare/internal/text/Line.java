package dev.quintic.dynare.internal.text;

/** A line of text, and where it came from. */
public record Line(String text, Place place) {
  private static final int LONGEST_QUOTE = 60;
  private static final int LONGEST_LABEL = 2000;

  /** Removes from users' text what could steer a terminal, and cuts it far beyond any label. */
  public static String printable(String text) {
    return text.substring(0, Math.min(text.length(), LONGEST_LABEL))
        .replaceAll("\\p{Cc}", " ")
        .strip();
  }

  /** Shortens users' text for a message. */
  public static String excerpt(String text) {
    String shown = printable(text);
    return shown.length() > LONGEST_QUOTE ? shown.substring(0, LONGEST_QUOTE) + "..." : shown;
  }
}
