package dev.quintic.processor.internal.emit;

import com.palantir.javapoet.CodeBlock;
import dev.quintic.internal.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Numbers, tables and users' text as Java source, in which they stay what they are. */
final class Literals {
  /** A class file's strings hold 65,535 bytes, and a character takes up to three. */
  private static final int LONGEST_STRING = 20_000;

  private Literals() {}

  /** The shortest digits that read back exactly. Double.toString differs between JDKs. */
  static CodeBlock number(double value) {
    if (!Double.isFinite(value)) {
      return CodeBlock.of(
          "$T.$L",
          Double.class,
          Double.isNaN(value) ? "NaN" : value > 0 ? "POSITIVE_INFINITY" : "NEGATIVE_INFINITY");
    }
    String digits = Text.number(value, 15);
    for (int precision = 16; Double.parseDouble(digits) != value; precision++) {
      digits = Text.number(value, precision);
    }
    return CodeBlock.of("$L", digits.matches("-?\\d+") ? digits + ".0" : digits);
  }

  /** The arguments from which Tables or Tape read these numbers. */
  static CodeBlock table(IntStream numbers) {
    return pieces(numbers.mapToObj(number -> number + " ").collect(Collectors.joining()));
  }

  /** A string of any length. */
  static CodeBlock text(String text) {
    return text.length() <= LONGEST_STRING
        ? CodeBlock.of("$S", text)
        : CodeBlock.of("$T.join(\"\", $L)", String.class, pieces(text));
  }

  private static CodeBlock pieces(String text) {
    List<CodeBlock> pieces = new ArrayList<>();
    for (int at = 0; at == 0 || at < text.length(); at += LONGEST_STRING) {
      pieces.add(
          CodeBlock.of("$S", text.substring(at, Math.min(text.length(), at + LONGEST_STRING))));
    }
    return CodeBlock.join(pieces, ",\n");
  }

  /** Drops what could end a comment or start an escape in it. */
  static String comment(String text) {
    return text.replaceAll("[^ -~]|\\\\", "?");
  }
}
