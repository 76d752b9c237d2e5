package dev.quintic.dynare.internal.macro;

import dev.quintic.ModelException;
import dev.quintic.RequestException;
import dev.quintic.dynare.internal.text.Budget;
import dev.quintic.dynare.internal.text.Limits;
import dev.quintic.dynare.internal.text.Line;
import dev.quintic.dynare.internal.text.Names;
import dev.quintic.dynare.internal.text.Notes;
import dev.quintic.dynare.internal.text.Parsing;
import dev.quintic.dynare.internal.text.Place;
import dev.quintic.dynare.internal.text.SourceFiles;
import dev.quintic.internal.Text;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.ParserRuleContext;
import org.jspecify.annotations.Nullable;

/** Carries out a file's directives and substitutions. Each line keeps the place it came from. */
public final class MacroExpander {
  private final Budget steps = new Budget(Limits.STEPS, "steps of macro expansion");
  private final Budget written =
      new Budget(Limits.EXPANDED_CHARACTERS, "characters after macro expansion");
  private final Budget included =
      new Budget(Limits.EXPANDED_CHARACTERS, "characters in included files");
  private final Budget includedLines = new Budget(Limits.LINES, "lines in included files");
  private final Map<String, ParserRuleContext> parsed = new HashMap<>();
  private final Map<Path, List<Directive>> outlines = new HashMap<>();
  private final Set<Path> searchPath = new LinkedHashSet<>();
  private final List<Line> output = new ArrayList<>();
  private final Path folder;
  private final Map<String, String> defines;
  private final Notes notes;
  private final MacroEvaluator evaluator;
  private @Nullable Parsing<MacroParser> parsing;
  private int depth;

  private MacroExpander(Path folder, Map<String, String> defines, Notes notes, Place start) {
    this.folder = folder;
    this.defines = defines;
    this.notes = notes;
    this.evaluator = new MacroEvaluator(steps, start, notes);
    searchPath.add(folder);
  }

  /**
   * Expands the lines of a file.
   *
   * @param folder where included files are looked for first
   * @param defines macro variables from the command line, each with the text of its value
   */
  public static List<Line> expand(
      List<Line> lines, Path folder, Map<String, String> defines, Notes notes) {
    MacroExpander expander = new MacroExpander(folder, defines, notes, lines.get(0).place());
    expander.follow(FirstLine.of(lines, notes));
    defines.forEach(expander::defineFromOutside);
    expander.run(Directive.outline(lines), folder);
    for (String name : defines.keySet()) {
      if (!expander.evaluator.wasConsulted(name)) {
        notes.tell(
            Text.format("Warning: --define %s has no effect: the file never reads it.", name));
      }
    }
    return expander.output;
  }

  private void defineFromOutside(String name, String value) {
    if (name.isEmpty() || Names.end(name, 0) < name.length()) {
      throw new RequestException("--define needs NAME=VALUE, and '" + name + "' is not a name.");
    }
    Place place = new Place("--define " + name, 1);
    try {
      set(name, value, place);
    } catch (ModelException e) {
      throw new RequestException(
          String.valueOf(e.getMessage()).replace(place.toString(), place.file()));
    }
  }

  private void follow(FirstLine options) {
    Place place = options.place();
    options.folders().forEach(name -> searchPath.add(folder.resolve(fileName(name, place))));
    options
        .defines()
        .forEach(
            (name, value) -> {
              if (name.isEmpty() || Names.end(name, 0) < name.length()) {
                throw place.error(
                    "-D needs NAME=VALUE, and '%s' is not a name.", Line.excerpt(name));
              }
              evaluator.moveTo(place);
              if (value.isEmpty()) {
                evaluator.defineBare(name);
              } else {
                set(name, value, place);
              }
            });
  }

  private void set(String name, String value, Place place) {
    // A shell removes the quotes around a string, so a bare word is one.
    boolean bareWord =
        value.matches("[A-Za-z_][\\w./-]*+")
            && !value.matches("(?i)true|false|inf|nan")
            && !evaluator.variables().containsKey(value);
    evaluator.moveTo(place);
    evaluator
        .variables()
        .put(
            name,
            bareWord ? new MacroValue.Word(value) : evaluator.evaluate(expression(value, place)));
  }

  private void run(List<Directive> directives, Path here) {
    for (Directive directive : directives) {
      Place place = directive.place();
      steps.spend(1 + directive.rest().length() / 64.0, place);
      Limits.checkNesting(++depth, place);
      evaluator.moveTo(place);
      execute(directive, here);
      depth--;
    }
  }

  private void execute(Directive directive, Path here) {
    Place place = directive.place();
    String rest = directive.rest();
    switch (directive.keyword()) {
      case "" -> emit(rest, place);
      case "define" -> define(rest, place);
      case "if", "ifdef", "ifndef" -> run(chosenBranch(directive), here);
      case "for" -> {
        var loop = parse("for", rest, place, MacroParser::loop, MacroParser.LoopContext.class);
        evaluator.forEach(
            loop.membership(), loop.expression(), unused -> run(directive.body(), here));
      }
      case "include" -> include(path(rest, place), place, here);
      case "includepath" -> searchPath.add(folder.resolve(path(rest, place)));
      case "echo" -> notes.tell(place.say("%s", shown(rest, place)));
      case "error" -> throw place.error("@#error: %s", shown(rest, place));
      case "echomacrovars" -> echoVariables(rest, place);
      default -> {} // @#line only marks where an already expanded text came from.
    }
  }

  private String shown(String expression, Place place) {
    MacroValue value = evaluator.evaluate(expression(expression, place));
    steps.spend(value.weight(), place);
    return value.toString().replaceAll("\\p{Cc}", " ");
  }

  private void echoVariables(String rest, Place place) {
    Set<String> wanted = new HashSet<>(List.of(rest.replace("(save)", "").strip().split("\\s+")));
    evaluator
        .variables()
        .forEach(
            (name, value) -> {
              steps.spend(value.weight() + (double) name.length(), place);
              if (wanted.contains("") || wanted.contains(name)) {
                notes.tell(place.say("%s = %s", name, value));
              }
            });
  }

  private void define(String rest, Place place) {
    var definition =
        parse("define", rest, place, MacroParser::definition, MacroParser.DefinitionContext.class);
    String name = definition.NAME(0).getText();
    MacroValue before = evaluator.variables().get(name);
    evaluator.define(definition);
    if (defines.containsKey(name)
        && !evaluator.wasConsulted(name)
        && !Objects.equals(before, evaluator.variables().get(name))) {
      notes.warn(
          place,
          "This line replaces the value of --define %s, as in Dynare. To let the option win, put"
              + " it between '@#ifndef %s' and '@#endif'.",
          name,
          name);
    }
  }

  private List<Directive> chosenBranch(Directive first) {
    boolean taken;
    if (first.keyword().equals("if")) {
      taken = evaluator.holds(expression(first.rest(), first.place()));
    } else {
      String name = expression(first.rest(), first.place()).getText();
      if (Names.end(name, 0) < name.length()) {
        throw first.place().error("@#%s takes one name.", first.keyword());
      }
      taken = evaluator.isDefined(name) == first.keyword().equals("ifdef");
    }
    if (taken) {
      return first.body();
    }
    for (Directive branch : first.branches()) {
      evaluator.moveTo(branch.place());
      if (branch.keyword().equals("else")
          || evaluator.holds(expression(branch.rest(), branch.place()))) {
        return branch.body();
      }
    }
    return List.of();
  }

  private Path path(String expression, Place place) {
    return fileName(evaluator.word(expression(expression, place)), place);
  }

  private Path fileName(String name, Place place) {
    steps.spend(name.length(), place);
    try {
      return Path.of(name.replace('\\', '/'));
    } catch (InvalidPathException e) {
      throw place.error("'%s' is not a file name.", Line.excerpt(name));
    }
  }

  private void include(Path name, Place place, Path here) {
    List<Path> folders = new ArrayList<>(searchPath);
    folders.add(here);
    steps.spend(20.0 * folders.size(), place);
    Path file =
        folders.stream()
            .map(candidate -> candidate.resolve(name).normalize())
            .filter(Files::isRegularFile)
            .findFirst()
            .orElseThrow(
                () ->
                    place.error(
                        "The included file '%s' is neither beside the model nor on an"
                            + " @#includepath.",
                        Line.excerpt(name.toString())));
    List<Directive> outline = outlines.get(file);
    if (outline == null) {
      List<Line> lines = SourceFiles.read(file, file.toString());
      includedLines.spend(lines.size(), place);
      included.spend(lines.stream().mapToDouble(line -> line.text().length()).sum(), place);
      outline = Directive.outline(lines);
      outlines.put(file, outline);
    }
    run(outline, file.resolveSibling(""));
  }

  private void emit(String text, Place place) {
    StringBuilder line = new StringBuilder();
    int from = 0;
    for (int at = text.indexOf("@{"); at >= 0; at = text.indexOf("@{", from)) {
      int close = closingBrace(text, at, place);
      String value =
          evaluator.evaluate(expression(text.substring(at + 2, close), place)).toString();
      written.spend(value.length() + (double) (at - from), place);
      line.append(text, from, at).append(value);
      from = close + 1;
    }
    written.spend(text.length() - from + 1.0, place);
    if (output.size() == Limits.LINES) {
      throw Limits.passed(place, Limits.LINES, "lines after macro expansion");
    }
    output.add(new Line(from == 0 ? text : line + text.substring(from), place));
  }

  private static int closingBrace(String text, int from, Place place) {
    boolean quoted = false;
    for (int at = from; at < text.length(); at++) {
      quoted ^= text.charAt(at) == '"';
      if (text.charAt(at) == '}' && !quoted) {
        return at;
      }
    }
    throw place.error("This '@{' has no '}' on its line.");
  }

  private ParserRuleContext expression(String text, Place place) {
    return parse("", text, place, MacroParser::lone, MacroParser.LoneContext.class).expression();
  }

  /** Parses each text once, however often a loop comes by it. */
  private <T extends ParserRuleContext> T parse(
      String kind, String text, Place place, Function<MacroParser, T> rule, Class<T> type) {
    if (parsing == null) {
      MacroLexer lexer = new MacroLexer(CharStreams.fromString(""));
      MacroParser parser = new MacroParser(new CommonTokenStream(lexer));
      parsing = new Parsing<>(lexer, parser, Set.of(MacroParser.RULE_unary), Limits.MACRO_TOKENS);
    }
    steps.spend(text.length() / 64.0, place);
    ParserRuleContext tree = parsed.get(kind + "\n" + text);
    if (tree == null) {
      tree = parsing.parse(withoutBlockComment(text), List.of(place), rule);
      parsed.put(kind + "\n" + text, tree);
    }
    return type.cast(tree);
  }

  private static String withoutBlockComment(String text) {
    int at = text.indexOf("/*", text.lastIndexOf('"') + 1);
    return at > 0 && text.charAt(at - 1) != '/' && text.stripTrailing().endsWith("*/")
        ? text.substring(0, at)
        : text;
  }
}
