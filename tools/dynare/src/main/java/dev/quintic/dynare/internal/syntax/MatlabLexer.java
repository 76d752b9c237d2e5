package dev.quintic.dynare.internal.syntax;

import dev.quintic.dynare.internal.text.Budget;
import dev.quintic.dynare.internal.text.Names;
import dev.quintic.dynare.internal.text.Place;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Splits MATLAB text into tokens. It refuses nothing: what it does not know is a symbol. */
final class MatlabLexer {
  /** Stands for "..." and the line break after it. Source lines never hold this character. */
  static final char CONTINUATION = '\r';

  private static final Set<String> PAIRS = Keywords.words("== ~= != <= >= && || .* ./ .^ .\\ .'");

  enum Kind {
    NUMBER,
    NAME,
    STRING,
    SYMBOL,
    END
  }

  /** {@code spaced} tells whether a space stands before the token, which matters in a matrix. */
  record Token(Kind kind, String text, boolean spaced, Place place) {
    boolean is(String symbol) {
      return kind == Kind.SYMBOL && text.equals(symbol);
    }
  }

  private MatlabLexer() {}

  /** The index after the string that starts at {@code from}, or {@code from} if none does. */
  static int stringEnd(String text, int from) {
    char quote = text.charAt(from);
    char before = from == 0 ? ' ' : text.charAt(from - 1);
    boolean transposes = Character.isLetterOrDigit(before) || "_)]}'.".indexOf(before) >= 0;
    if (quote != '"' && (quote != '\'' || transposes)) {
      return from;
    }
    for (int at = from + 1; at < text.length() && text.charAt(at) != '\n'; at++) {
      if (text.charAt(at) == quote) {
        if (at + 1 == text.length() || text.charAt(at + 1) != quote) {
          return at + 1;
        }
        at++;
      }
    }
    return from;
  }

  static List<Token> tokens(Scanner.Chunk chunk, Budget budget) {
    String text = chunk.text();
    List<Token> tokens = new ArrayList<>();
    boolean spaced = false;
    int line = 0;
    for (int at = 0; at < text.length(); ) {
      char c = text.charAt(at);
      Place place = chunk.places().get(Math.min(line, chunk.places().size() - 1));
      line += c == '\n' || c == CONTINUATION ? 1 : 0;
      if (c == ' ' || c == '\t' || c == CONTINUATION) {
        spaced = true;
        at++;
        continue;
      }
      Kind kind = Kind.STRING;
      int end = stringEnd(text, at);
      if (Names.isStart(c)) {
        kind = Kind.NAME;
        end = Names.end(text, at);
      } else if (Names.isDigit(text, at) || (c == '.' && Names.isDigit(text, at + 1))) {
        kind = Kind.NUMBER;
        end = numberEnd(text, at);
      } else if (end == at) {
        kind = Kind.SYMBOL;
        end = at + (isPair(text, at) ? 2 : 1);
      }
      String word =
          kind == Kind.STRING
              ? text.substring(at + 1, end - 1).replace("" + c + c, "" + c)
              : text.substring(at, end);
      budget.spend(1, place);
      tokens.add(new Token(kind, word, spaced, place));
      spaced = false;
      at = end;
    }
    return tokens;
  }

  private static boolean isPair(String text, int at) {
    return at + 2 <= text.length() && PAIRS.contains(text.substring(at, at + 2));
  }

  private static int numberEnd(String text, int from) {
    int at = digitsEnd(text, from);
    if (text.startsWith(".", at) && !isPair(text, at)) {
      at = digitsEnd(text, at + 1);
    }
    if (at + 1 < text.length() && "eEdD".indexOf(text.charAt(at)) >= 0) {
      int digits = at + ("+-".indexOf(text.charAt(at + 1)) >= 0 ? 2 : 1);
      at = Names.isDigit(text, digits) ? digitsEnd(text, digits) : at;
    }
    return at;
  }

  private static int digitsEnd(String text, int from) {
    int at = from;
    while (Names.isDigit(text, at)) {
      at++;
    }
    return at;
  }
}
