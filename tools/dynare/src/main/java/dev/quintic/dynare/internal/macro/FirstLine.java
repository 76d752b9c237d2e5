package dev.quintic.dynare.internal.macro;

import dev.quintic.dynare.internal.text.Line;
import dev.quintic.dynare.internal.text.Notes;
import dev.quintic.dynare.internal.text.Place;
import dev.quintic.dynare.internal.text.Support;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The options of Dynare's command line that a file gives as "// --+ options: ... +--".
 *
 * @param defines macro variables, each with the text of its value, or nothing if it has none
 * @param folders further folders for included files
 */
record FirstLine(Map<String, String> defines, List<String> folders, Place place) {
  private static final Pattern OPTIONS =
      Pattern.compile("\\s*+//\\s*+--\\+\\s*+options:([^+]*+)(\\+--)?");

  /** Reads the first line that is not empty. */
  static FirstLine of(List<Line> lines, Notes notes) {
    Line line = lines.stream().filter(l -> !l.text().isBlank()).findFirst().orElse(lines.get(0));
    FirstLine options = new FirstLine(new LinkedHashMap<>(), new ArrayList<>(), line.place());
    Matcher found = OPTIONS.matcher(line.text());
    if (!found.lookingAt()) {
      return options;
    }
    if (found.group(2) == null) {
      notes.warn(
          line.place(),
          "As in Dynare, these options are a comment: they must end with '+--', and hold no other"
              + " '+'.");
    } else {
      Pattern.compile("[^,\\s]++")
          .matcher(found.group(1))
          .results()
          .forEach(word -> options.read(word.group()));
    }
    return options;
  }

  private void read(String option) {
    String[] sides = option.split("=", 2);
    String name = option.matches("-[DI][^=].*") ? option.substring(0, 2) : sides[0];
    if (Support.find("FirstLine", name).verdict() == Support.Verdict.REFUSED) {
      throw place.error(
          "Quintic does not support the option '%s' on this line.", Line.excerpt(name));
    }
    if (name.equals("-D")) {
      defines.put(sides[0].substring(2), sides.length == 2 ? sides[1] : "");
    } else if (name.equals("-I")) {
      folders.add(option.substring(2));
    }
  }
}
