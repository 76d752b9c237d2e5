package dev.quintic.workbench.internal.output;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** Keeps text text, in each kind of file. */
public final class Escape {
  /** The Greek letters that LaTeX knows, by name. */
  public static final Map<String, String> GREEK = greek();

  private Escape() {}

  private static Map<String, String> greek() {
    String names =
        "alpha beta gamma delta epsilon varepsilon zeta eta theta vartheta iota kappa lambda mu nu"
            + " xi pi varpi rho varrho sigma varsigma tau upsilon phi varphi chi psi omega Gamma"
            + " Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega";
    String letters = "αβγδϵεζηθϑικλμνξπϖρϱσςτυϕφχψωΓΔΘΛΞΠΣΥΦΨΩ";
    Map<String, String> greek = new LinkedHashMap<>();
    for (String name : names.split(" ", -1)) {
      greek.put(name, letters.substring(greek.size(), greek.size() + 1));
    }
    return Collections.unmodifiableMap(greek);
  }

  /** The name of a Greek letter. */
  public static Optional<String> greekName(String letter) {
    return GREEK.keySet().stream().filter(name -> letter.equals(GREEK.get(name))).findFirst();
  }

  /** Replaces by a space what XML cannot hold, and line breaks. */
  public static String plain(String text) {
    return text.replaceAll("[\\p{Cc}\\p{Cs}\\x{FFFE}\\x{FFFF}]", " ");
  }

  /** For HTML, in an element or a quoted attribute. */
  public static String html(String text) {
    return plain(text)
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replace("'", "&#39;");
  }

  /** For LaTeX's text mode. */
  public static String latex(String text) {
    StringBuilder escaped = new StringBuilder();
    plain(text)
        .codePoints()
        .mapToObj(Character::toString)
        .forEach(character -> escaped.append(latexCharacter(character)));
    return escaped.toString();
  }

  private static String latexCharacter(String character) {
    return switch (character) {
      case "\\" -> "\\textbackslash{}";
      case "~" -> "\\textasciitilde{}";
      case "^" -> "\\textasciicircum{}";
      case "<" -> "\\textless{}";
      case ">" -> "\\textgreater{}";
      case "|" -> "\\textbar{}";
      case "{", "}", "$", "&", "#", "%", "_" -> "\\" + character;
      // After a line break these would be read as its options.
      case "[", "]", "*" -> "{" + character + "}";
      default -> greekName(character).map(name -> "\\ensuremath{\\" + name + "}").orElse(character);
    };
  }
}
