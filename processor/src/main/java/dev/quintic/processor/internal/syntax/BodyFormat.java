package dev.quintic.processor.internal.syntax;

import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Optional;

/**
 * The stored form of a class's bodies: a header, then a line per member with its key and its nodes
 * in prefix order, each as kind:type:children:text. In place of the type, version 1 has 1 for a
 * float or double, and otherwise 0.
 */
final class BodyFormat {
  private static final String HEADER = "quintic-bodies 2";
  private static final String FIRST_HEADER = "quintic-bodies 1";

  private BodyFormat() {}

  static String write(Map<String, Syntax> members) {
    StringBuilder text = new StringBuilder(HEADER).append('\n');
    members.forEach(
        (key, body) -> {
          text.append(escape(key));
          body.walk(
              node ->
                  text.append(' ')
                      .append(node.kind())
                      .append(':')
                      .append(node.type())
                      .append(':')
                      .append(node.children().size())
                      .append(':')
                      .append(escape(node.text())));
          text.append('\n');
        });
    return text.toString();
  }

  /** Returns nothing for a later version or a damaged text. */
  static Optional<Map<String, Syntax>> read(String text) {
    List<String> lines = text.lines().toList();
    if (lines.isEmpty() || !List.of(HEADER, FIRST_HEADER).contains(lines.get(0))) {
      return Optional.empty();
    }
    Map<String, Syntax> members = new LinkedHashMap<>();
    try {
      for (String line : lines.subList(1, lines.size())) {
        Iterator<String> words = List.of(line.split(" ", -1)).iterator();
        members.put(unescape(words.next()), node(words));
      }
    } catch (IllegalArgumentException | IndexOutOfBoundsException | NoSuchElementException e) {
      return Optional.empty();
    }
    return Optional.of(members);
  }

  private static Syntax node(Iterator<String> words) {
    String[] fields = words.next().split(":", -1);
    List<Syntax> children = new ArrayList<>();
    for (int i = Integer.parseInt(fields[2]); i > 0; i--) {
      children.add(node(words));
    }
    if (fields[0].equals("TRUNCATE")) { // Version 1's cast to int or long.
      return new Syntax(Syntax.Kind.CAST, "", Type.LONG, children, null);
    }
    Type type =
        switch (fields[1]) {
          case "0" -> Type.UNKNOWN;
          case "1" -> Type.DOUBLE;
          default -> Type.valueOf(fields[1]);
        };
    return new Syntax(Syntax.Kind.valueOf(fields[0]), unescape(fields[3]), type, children, null);
  }

  private static String escape(String text) {
    return URLEncoder.encode(text, StandardCharsets.UTF_8);
  }

  private static String unescape(String text) {
    return URLDecoder.decode(text, StandardCharsets.UTF_8);
  }
}
