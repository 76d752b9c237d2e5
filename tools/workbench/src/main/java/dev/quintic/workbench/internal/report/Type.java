package dev.quintic.workbench.internal.report;

import dev.quintic.workbench.internal.output.Escape;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * A piece of mathematics, set both in LaTeX and as one MathML element.
 *
 * @param width roughly its length in characters
 */
record Type(String latex, String mathml, int width) {
  static final Type NOTHING = new Type("", "<mrow></mrow>", 0);

  /** One letter or digit. */
  static Type letter(String character) {
    Optional<String> greek = Escape.greekName(character);
    if (greek.isPresent()) {
      String upright = Character.isUpperCase(character.charAt(0)) ? " mathvariant=\"normal\"" : "";
      return new Type("\\" + greek.get() + " ", "<mi" + upright + ">" + character + "</mi>", 1);
    }
    return character.matches("\\d")
        ? number(character)
        : character.matches("[A-Za-z]")
            ? new Type(character, "<mi>" + character + "</mi>", 1)
            : text(character);
  }

  static Type number(String digits) {
    return new Type(digits, "<mn>" + digits + "</mn>", digits.length());
  }

  /** A name of several letters, in italics. */
  static Type word(String word) {
    return new Type(
        word.matches("[A-Za-z0-9]+")
            ? "\\mathit{" + word + "}"
            : "\\text{\\itshape " + Escape.latex(word) + "}",
        "<mi class=\"word\">" + Escape.html(word) + "</mi>",
        word.length());
  }

  static Type text(String text) {
    return new Type(
        "\\text{" + Escape.latex(text) + "}",
        "<mtext>" + Escape.html(text).replace(" ", "&#160;") + "</mtext>",
        text.length());
  }

  static Type operator(String latex, String character) {
    return new Type(" " + latex + " ", "<mo form=\"infix\">" + Escape.html(character) + "</mo>", 2);
  }

  static Type row(Type... pieces) {
    return row(List.of(pieces));
  }

  static Type row(List<Type> pieces) {
    return pieces.size() == 1
        ? pieces.get(0)
        : new Type(
            pieces.stream().map(Type::latex).collect(Collectors.joining()),
            pieces.stream().map(Type::mathml).collect(Collectors.joining("", "<mrow>", "</mrow>")),
            pieces.stream().mapToInt(Type::width).sum());
  }

  Type fenced(String open, String close) {
    return new Type(
        "\\left" + open + latex + "\\right" + close,
        "<mrow><mo>" + open + "</mo>" + mathml + "<mo>" + close + "</mo></mrow>",
        width + 2);
  }

  Type over(Type below) {
    return new Type(
        "\\frac{" + latex + "}{" + below.latex + "}",
        "<mfrac>" + mathml + below.mathml + "</mfrac>",
        Math.max(width, below.width));
  }

  Type root() {
    return new Type("\\sqrt{" + latex + "}", "<msqrt>" + mathml + "</msqrt>", width + 2);
  }

  Type accented(String command, String mark) {
    return new Type(
        "\\" + command + "{" + latex + "}",
        "<mover accent=\"true\">" + mathml + "<mo>" + mark + "</mo></mover>",
        width);
  }

  /** Either script may be {@link #NOTHING}. */
  Type scripts(Type below, Type above) {
    if (below.width + above.width == 0) {
      return this;
    }
    String tag = above.width == 0 ? "msub" : below.width == 0 ? "msup" : "msubsup";
    return new Type(
        "{"
            + latex
            + "}"
            + (below.width > 0 ? "_{" + below.latex + "}" : "")
            + (above.width > 0 ? "^{" + above.latex + "}" : ""),
        "<"
            + tag
            + ">"
            + mathml
            + (below.width > 0 ? below.mathml : "")
            + (above.width > 0 ? above.mathml : "")
            + "</"
            + tag
            + ">",
        width + (2 * Math.max(below.width, above.width) + 2) / 3);
  }
}
