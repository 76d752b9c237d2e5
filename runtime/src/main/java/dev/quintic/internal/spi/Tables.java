package dev.quintic.internal.spi;

/** Whole numbers as text, because a class file holds long strings better than long arrays. */
public final class Tables {
  private Tables() {}

  /** Reads non-negative numbers, each followed by a space, from the pieces of one text. */
  public static int[] parse(String... pieces) {
    int count = 0;
    for (String piece : pieces) {
      for (int i = 0; i < piece.length(); i++) {
        count += piece.charAt(i) == ' ' ? 1 : 0;
      }
    }
    int[] numbers = new int[count];
    int at = 0;
    for (String piece : pieces) {
      for (int i = 0; i < piece.length(); i++) {
        char digit = piece.charAt(i);
        if (digit == ' ') {
          at++;
        } else {
          numbers[at] = 10 * numbers[at] + digit - '0';
        }
      }
    }
    return numbers;
  }
}
