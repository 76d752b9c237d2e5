package dev.quintic.workbench.internal.data;

import java.util.regex.Pattern;

/** Reads numbers under either decimal mark, with or without marks between thousands. */
final class Numbers {
  private static final Pattern POINT = pattern("\\.", ",");
  private static final Pattern COMMA = pattern(",", "\\.");

  private Numbers() {}

  private static Pattern pattern(String mark, String thousands) {
    String whole = "(?:[1-9]\\d{0,2}(?:[ '’" + thousands + "]\\d{3})+|\\d+)";
    return Pattern.compile(
        "[+-]?(?:" + whole + "(?:" + mark + "\\d*)?|" + mark + "\\d+)(?:[eEdD][+-]?\\d+)?");
  }

  static boolean isNumber(String text) {
    return fits(text, DecimalMark.POINT) || fits(text, DecimalMark.COMMA);
  }

  static boolean fits(String text, DecimalMark mark) {
    return (mark == DecimalMark.COMMA ? COMMA : POINT).matcher(text).matches();
  }

  /** The only mark under which the text is a number, or DETECT if both will do. */
  static DecimalMark evidence(String number) {
    if (!fits(number, DecimalMark.COMMA)) {
      return DecimalMark.POINT;
    }
    return fits(number, DecimalMark.POINT) ? DecimalMark.DETECT : DecimalMark.COMMA;
  }

  /** Reads a text that {@link #fits} the mark. */
  static double value(String text, DecimalMark mark) {
    char decimal = mark == DecimalMark.COMMA ? ',' : '.';
    StringBuilder plain = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == decimal) {
        plain.append('.');
      } else if (Character.isLetter(c)) {
        plain.append('e');
      } else if (Character.isDigit(c) || c == '-' || c == '+') {
        plain.append(c);
      }
    }
    return Double.parseDouble(plain.toString());
  }
}
