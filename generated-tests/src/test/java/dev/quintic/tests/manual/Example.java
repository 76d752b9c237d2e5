package dev.quintic.tests.manual;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A block or a span of code in a page of the manual.
 *
 * @param language the word after the fence; empty for indented code and for spans
 * @param mark the text of the comment on the line above the block, or nothing
 */
record Example(String language, String mark, String text) {
  private static final Pattern CODE =
      Pattern.compile(
          "(?m)(?:^<!-- (?<mark>.*) -->\\n+)?"
              + "(?:^```(?<language>\\w*)\\n(?<fenced>(?s:.*?))^```$"
              + "|(?<=\\n\\n)(?<indented>(?: {4}.*\\n)+)"
              + "|`(?<span>[^`]+)`)");

  static List<Example> in(String page) {
    List<Example> examples = new ArrayList<>();
    for (Matcher code = CODE.matcher(page); code.find(); ) {
      String text =
          code.group("span") != null
              ? code.group("span").replace('\n', ' ')
              : Objects.requireNonNullElse(code.group("fenced"), code.group("indented"));
      examples.add(
          new Example(
              Objects.requireNonNullElse(code.group("language"), ""),
              Objects.requireNonNullElse(code.group("mark"), ""),
              text));
    }
    return examples;
  }

  /** The words of each command line, without the program and any comment. */
  List<List<String>> commands() {
    return text.replace("\\\n", " ")
        .lines()
        .map(line -> line.replaceAll("\\s#.*|\\[[^]]*]", "").strip())
        .filter(line -> line.matches("(\\./)?quintic .*"))
        .map(
            line ->
                Stream.of(line.split(" +"))
                    .skip(1)
                    .map(word -> word.replaceAll("['\"]", ""))
                    .toList())
        .toList();
  }
}
