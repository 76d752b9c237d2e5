package dev.quintic.dynare.internal.text;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** What Quintic does with each word of Dynare's language, by the table in support.txt. */
public final class Support {
  /** What becomes of a word. An idle one is known to change no result. */
  public enum Verdict {
    FOLLOWED,
    IDLE,
    REFUSED
  }

  /**
   * The decision on one word.
   *
   * @param reason for a refusal the missing feature, or nothing if the word is not known
   * @param scope what a refusal is limited to; empty for no limit
   * @param field where in options_ an option is kept
   * @param harmless a value at which a refused word changes nothing, or nothing
   */
  public record Entry(
      String word,
      Verdict verdict,
      String reason,
      Set<String> scope,
      String field,
      String harmless) {}

  /** A part of the table, which answers to each of its keys. */
  public record Section(Set<String> keys, String title, Map<String, Entry> entries) {}

  private static final Pattern WORD = Pattern.compile("([^=>]+)(?:=([^>]+))?(?:>(.+))?");
  private static final List<Section> SECTIONS = read();

  private Support() {}

  /** The whole table, in its order. */
  public static List<Section> sections() {
    return SECTIONS;
  }

  /** The decision on a word, or on the field that holds it. A word without one is refused. */
  public static Entry find(String key, String word) {
    for (Section section : SECTIONS) {
      Entry entry = section.keys().contains(key) ? section.entries().get(word) : null;
      if (entry != null) {
        return entry;
      }
    }
    return word.equals("*")
        ? new Entry(word, Verdict.REFUSED, "", Set.of(), "-", "")
        : find(key, word.contains(".") ? word.substring(0, word.lastIndexOf('.')) : "*");
  }

  /** The decision on an option of a command. */
  public static Entry option(String command, String option) {
    Entry own = find(command, option);
    return own.word().equals(option) ? own : find("Option", option);
  }

  /** The decision on a MATLAB variable, or on a field of one of Dynare's structures. */
  public static Entry field(String path) {
    String[] parts = path.split("\\.", 2);
    return parts.length == 2 && parts[0].matches("options_|M_|oo_")
        ? find(parts[0], parts[1])
        : find("Variable", path);
  }

  /** True if Quintic does what the word says. */
  public static boolean follows(String key, String word) {
    return find(key, word).verdict() == Verdict.FOLLOWED;
  }

  /** The words under a key that have one of these verdicts, in sorted order. */
  public static Set<String> words(String key, Verdict... verdicts) {
    return SECTIONS.stream()
        .filter(section -> section.keys().contains(key))
        .flatMap(section -> section.entries().values().stream())
        .filter(entry -> List.of(verdicts).contains(entry.verdict()))
        .map(Entry::word)
        .collect(Collectors.toCollection(TreeSet::new));
  }

  private static List<Section> read() {
    List<Section> sections = new ArrayList<>();
    Map<String, Entry> entries = new LinkedHashMap<>();
    Verdict verdict = Verdict.REFUSED;
    Set<String> scope = Set.of();
    String reason = "";
    for (String line : text().lines().filter(l -> !l.isBlank() && !l.startsWith("#")).toList()) {
      if (line.startsWith("[")) {
        int close = line.indexOf(']');
        entries = new LinkedHashMap<>();
        Set<String> keys = Set.of(line.substring(1, close).split(" "));
        sections.add(new Section(keys, line.substring(close + 2), entries));
      } else if (!line.startsWith(" ")) {
        List<String> head = List.of(line.substring(0, line.indexOf(':')).split(" "));
        verdict = Verdict.valueOf(head.get(0).toUpperCase(Locale.ROOT));
        scope = Set.copyOf(head.subList(1, head.size()));
        reason = line.substring(line.indexOf(':') + 1).strip();
      } else {
        for (String item : line.strip().split(" ", -1)) {
          Matcher parts = WORD.matcher(item);
          if (!parts.matches() || entries.containsKey(parts.group(1))) {
            throw new IllegalStateException("support.txt repeats or garbles " + item);
          }
          String word = parts.group(1);
          String field = Objects.requireNonNullElse(parts.group(3), word);
          String harmless = Objects.requireNonNullElse(parts.group(2), "");
          entries.put(word, new Entry(word, verdict, reason, scope, field, harmless));
        }
      }
    }
    return List.copyOf(sections);
  }

  private static String text() {
    try (InputStream in =
        Objects.requireNonNull(Support.class.getResourceAsStream("support.txt"))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
