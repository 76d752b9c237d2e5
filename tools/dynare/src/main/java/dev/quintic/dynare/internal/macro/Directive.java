package dev.quintic.dynare.internal.macro;

import dev.quintic.dynare.internal.text.Limits;
import dev.quintic.dynare.internal.text.Line;
import dev.quintic.dynare.internal.text.Names;
import dev.quintic.dynare.internal.text.Place;
import dev.quintic.dynare.internal.text.Support;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A line of a file as the macro expander sees it: plain text, or a directive with the lines that it
 * governs.
 *
 * @param keyword the lower-case word after {@code @#}, or nothing for plain text
 * @param rest the text after the keyword
 * @param body the lines up to the directive's end or next branch
 * @param branches the {@code @#elseif} and {@code @#else} that belong to an {@code @#if}
 */
record Directive(
    String keyword, String rest, Place place, List<Directive> body, List<Directive> branches) {
  private static final Set<String> KEYWORDS =
      Support.words("Directive", Support.Verdict.FOLLOWED, Support.Verdict.IDLE);

  /** Groups a file's lines by their directives. */
  static List<Directive> outline(List<Line> lines) {
    List<Directive> top = new ArrayList<>();
    Deque<Directive> open = new ArrayDeque<>();
    Iterator<Line> remaining = lines.iterator();
    while (remaining.hasNext()) {
      Directive next = read(remaining.next(), remaining);
      Directive outer = open.peek();
      switch (next.keyword) {
        case "endif", "endfor" -> {
          next.owner(outer, next.keyword.substring(3));
          open.pop();
        }
        case "elseif", "else" -> {
          Directive owner = next.owner(outer, "if");
          if (owner.lastBranch().keyword.equals("else")) {
            throw next.place.error("@#%s cannot follow @#else.", next.keyword);
          }
          owner.branches.add(next);
        }
        default -> {
          (outer == null ? top : outer.lastBranch().body).add(next);
          if (next.keyword.startsWith("if") || next.keyword.equals("for")) {
            open.push(next);
            Limits.checkNesting(open.size(), next.place);
          }
        }
      }
    }
    if (!open.isEmpty()) {
      Directive last = open.pop();
      throw last.place.error(
          "This @#%s has no @#end%s.", last.keyword, last.keyword.equals("for") ? "for" : "if");
    }
    return top;
  }

  private Directive lastBranch() {
    return branches.isEmpty() ? this : branches.get(branches.size() - 1);
  }

  private Directive owner(@Nullable Directive outer, String opener) {
    if (outer == null || !outer.keyword.startsWith(opener)) {
      throw place.error("This @#%s has no @#%s to belong to.", keyword, opener);
    }
    if (!keyword.equals("elseif") && !rest.matches("(?s)[\\s;]*+((//|%|/\\*).*)?")) {
      throw place.error("Nothing may follow @#%s on its line.", keyword);
    }
    return outer;
  }

  private static Directive read(Line line, Iterator<Line> following) {
    String text = line.text().stripLeading();
    if (!text.startsWith("@#")) {
      return new Directive("", line.text(), line.place(), List.of(), List.of());
    }
    StringBuilder joined = new StringBuilder();
    String piece = text.substring(2).strip();
    for (int at = continuation(piece); at >= 0 && following.hasNext(); at = continuation(piece)) {
      joined.append(piece, 0, at).append(' ');
      piece = following.next().text();
    }
    text = joined.append(piece).toString();
    String keyword = text.substring(0, Names.end(text, 0)).toLowerCase(Locale.ROOT);
    if (!KEYWORDS.contains(keyword)) {
      throw line.place()
          .error(
              "@#%s is not a macro directive.%s",
              Line.excerpt(keyword), Names.hint(keyword, KEYWORDS));
    }
    String rest = text.substring(keyword.length());
    return new Directive(keyword, rest, line.place(), new ArrayList<>(), new ArrayList<>());
  }

  /** The index of two backslashes that end the line, comments aside, or else -1. */
  private static int continuation(String text) {
    int at = text.lastIndexOf("\\\\");
    String after = at < 0 ? "" : text.substring(at + 2).strip();
    return after.isEmpty() || after.startsWith("//") ? at : -1;
  }
}
