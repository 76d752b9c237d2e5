package dev.quintic.dynare.internal.syntax;

import dev.quintic.dynare.internal.text.Names;
import dev.quintic.dynare.internal.text.Support;
import dev.quintic.dynare.internal.text.Support.Verdict;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The words that start a Dynare statement. {@link Support} says what becomes of each. */
public final class Keywords {
  static final Set<String> DECLARATIONS = Support.words("Declaration", Verdict.FOLLOWED);
  static final Set<String> BLOCKS = Support.words("Block", Verdict.FOLLOWED);

  /** Commands whose options and names are read. */
  static final Set<String> COMMANDS = Support.words("Command", Verdict.FOLLOWED);

  private static final Set<String> ALL_BLOCKS = Support.words("Block", Verdict.values());
  private static final Set<String> ALL_COMMANDS = Support.words("Command", Verdict.values());

  private Keywords() {}

  /** The words of a text, as a set. */
  public static Set<String> words(String text) {
    return Set.of(text.split(" "));
  }

  /** A block with a refused option goes by both, as in "shocks(surprise)". */
  private static Support.Entry entry(String statement) {
    int open = statement.indexOf('(');
    return open < 0
        ? Support.find(isBlock(statement) ? "Block" : "Command", statement)
        : Support.find(
            statement.substring(0, open), statement.substring(open + 1, statement.length() - 1));
  }

  /** The missing feature that a command needs, or null if it needs none. */
  public static @Nullable String missingFeature(String command) {
    Support.Entry entry = entry(command);
    return entry.verdict() == Verdict.REFUSED && !entry.reason().isEmpty() ? entry.reason() : null;
  }

  /** True for a statement that changes no result of a supported command. */
  public static boolean isInert(String word) {
    return entry(word).verdict() == Verdict.IDLE;
  }

  static boolean isBlock(String word) {
    return ALL_BLOCKS.contains(word);
  }

  static boolean isKeyword(String word) {
    return DECLARATIONS.contains(word) || isBlock(word) || ALL_COMMANDS.contains(word);
  }

  /** Returns " Did you mean 'x'?" for a word close to a supported statement, else nothing. */
  public static String hint(String word) {
    Set<String> known = new TreeSet<>(COMMANDS);
    known.addAll(BLOCKS);
    known.addAll(DECLARATIONS);
    return Names.hint(word, known);
  }
}
