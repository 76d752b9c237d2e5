package dev.quintic.cli;

import dev.quintic.Centring;
import dev.quintic.Detrending;
import dev.quintic.LinearStep;
import dev.quintic.Observation;
import dev.quintic.Optimizer;
import dev.quintic.PathSolver;
import dev.quintic.SolutionMethod;
import dev.quintic.Transform;
import dev.quintic.Weights;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import javax.lang.model.SourceVersion;
import javax.tools.Diagnostic;

/** Adds a cure to the compiler's own errors, for those who come from MATLAB or Dynare. */
final class JavaAdvice {
  private static final String NO_IMPORTS =
      """
      The imports are missing. Start the file with these lines:
        import static dev.quintic.Quintic.*;
        import static dev.quintic.Transform.*;
        import static java.lang.Math.*;
        import dev.quintic.*;
      They belong above:\
      """;
  private static final String UNKNOWN = "cannot find symbol";

  private static final List<Class<? extends Enum<?>>> CHOICES =
      List.of(
          Transform.class,
          Observation.class,
          SolutionMethod.class,
          Detrending.class,
          Weights.class,
          Centring.class,
          Optimizer.class,
          PathSolver.class,
          LinearStep.class);

  /** A pattern in a line that Java cannot parse, and what to write instead. */
  private record Habit(String pattern, String cure) {}

  private static final List<Habit> HABITS =
      List.of(
          new Habit("(^|[;{}])\\s*[%#]", "A comment starts with //."),
          new Habit("\\*\\*|\\.\\^", "A power is pow(base, exponent)."),
          new Habit("\\.\\.\\.", "A statement goes on until its semicolon, so leave out the dots."),
          new Habit(
              "[\\u00a0\\u00b7\\u00d7\\u2010-\\u201f\\u2212]",
              "Type this sign anew: it looks like one of Java's, but is not."),
          new Habit(
              "@(Parameter|Variable|Shock|Exogenous)(\\([^)]*\\))?\\s+\\w+\\s*[,;=]",
              "Write double before the names."),
          new Habit("double .*=\\s*-?\\d+,\\d", "Decimals take a point."),
          new Habit("double\\s+\\w+(\\s*,\\s*\\w+)*\\s+\\w", "Put commas between the names."));

  private JavaAdvice() {}

  /** The message of an error or warning in this source. */
  static String explain(Diagnostic<?> diagnostic, String source) {
    String message = diagnostic.getMessage(Locale.ROOT);
    String code = String.valueOf(diagnostic.getCode());
    if (message.startsWith("[")) {
      return message;
    }
    if (code.startsWith("compiler.err.cant.resolve")) {
      String words = message.replaceAll("\\s*\\R\\s*symbol: *", ": ").replaceAll("(?s)\\R.*", "");
      return source.isEmpty() || source.contains("dev.quintic")
          ? words + ". " + findSymbol(words.replaceAll("\\(.*", "").replaceAll(".* ", ""))
          : NO_IMPORTS;
    }
    // Java 17 calls a constant of two imports ambiguous, and Java 25 takes one of them.
    if (message.contains(Transform.class.getName())
        && message.contains(Observation.class.getName())) {
      return message.lines().findFirst().orElse("")
          + ". Say which you mean, as in Transform.LOG or Observation.LOG.";
    }
    int at = (int) Math.max(0, Math.min(diagnostic.getPosition(), source.length()));
    String before = source.substring(source.lastIndexOf('\n', at - 1) + 1, at);
    String after = source.substring(at).lines().findFirst().orElse("");
    Optional<String> cure =
        switch (code) {
          case "compiler.err.illegal.forward.ref" ->
              Optional.of("Declare a parameter after those from which it is computed.");
          case "compiler.err.premature.eof" -> Optional.of("A closing } is missing above.");
          default ->
              code.matches("compiler\\.err\\.(.*expected|illegal\\.(start|char)|not\\.stmt).*")
                  ? syntax(before, after)
                  : Optional.empty();
        };
    return cure.map(text -> message.lines().findFirst().orElse("") + ". " + text).orElse(message);
  }

  /** Whether a message has the same cure wherever it arises. */
  static boolean isAboutImports(String message) {
    return message.equals(NO_IMPORTS) || message.startsWith(UNKNOWN);
  }

  private static String findSymbol(String name) {
    for (Class<? extends Enum<?>> choice : CHOICES) {
      if (Arrays.stream(choice.getEnumConstants())
          .anyMatch(constant -> constant.name().equals(name))) {
        return "Add import static " + choice.getName() + ".*; at the top.";
      }
    }
    return "Check the spelling and the capitals, and the imports: dev.quintic.*, static"
        + " dev.quintic.Quintic.* and static java.lang.Math.*.";
  }

  /** The cure for a line whose error lies between these two parts. */
  private static Optional<String> syntax(String before, String after) {
    String line = (before + after).replaceAll("\"[^\"]*\"|//.*", "");
    String next = after.strip().replaceFirst("\\W.*", "");
    if (SourceVersion.isKeyword(next) && after.matches("\\s*\\w+\\s*[,;=].*")) {
      return Optional.of("Java keeps the word '" + next + "' for itself. Choose another name.");
    }
    for (Habit habit : HABITS) {
      if (Pattern.compile(habit.pattern()).matcher(line).find()) {
        return Optional.of(habit.cure());
      }
    }
    if (before.matches(".*(return|=).*[\\w)]\\s*") && after.matches("\\s*[\\w(].*")) {
      return Optional.of("A product needs its *, before: " + after.strip());
    }
    return line.replace("(", "").length() == line.replace(")", "").length() || !line.contains(";")
        ? Optional.empty()
        : Optional.of("The brackets of this line do not pair up.");
  }
}
