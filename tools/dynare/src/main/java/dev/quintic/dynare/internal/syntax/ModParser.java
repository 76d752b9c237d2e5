package dev.quintic.dynare.internal.syntax;

import dev.quintic.dynare.internal.syntax.Scanner.Chunk;
import dev.quintic.dynare.internal.syntax.Statement.Assignment;
import dev.quintic.dynare.internal.syntax.Statement.Command;
import dev.quintic.dynare.internal.syntax.Symbol.Kind;
import dev.quintic.dynare.internal.text.Limits;
import dev.quintic.dynare.internal.text.Line;
import dev.quintic.dynare.internal.text.Notes;
import dev.quintic.dynare.internal.text.Place;
import dev.quintic.internal.Text;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads a file after macro expansion. As in Dynare, a statement that starts with a keyword or a
 * declared name is Dynare's, and anything else is MATLAB to the end of its line.
 */
public final class ModParser {
  /** Options of the model block that choose how Dynare computes, and not what. */
  private static final Set<String> MODEL_OPTIONS =
      Keywords.words(
          "linear use_dll block bytecode cutoff mfs static_mfs no_static parallel_local_files"
              + " differentiate_forward_vars balanced_growth_test_tol");

  private final Scanner scanner;
  private final Grammar grammar = new Grammar();
  private final Declarations declarations;
  private final MatlabStatements statements;
  private final List<Assignment> locals = new ArrayList<>();
  private final List<ModFile.ModelEquation> equations = new ArrayList<>();
  private @Nullable List<Assignment> steadyState;
  private boolean linear;

  private ModParser(List<Line> lines, Notes notes) {
    scanner = new Scanner(lines, notes);
    declarations = new Declarations(grammar, notes);
    statements = new MatlabStatements(notes);
  }

  /** Parses the lines of the file that begins at {@code start}. */
  public static ModFile parse(List<Line> lines, Place start, Notes notes) {
    ModParser parser = new ModParser(lines, notes);
    Place last = start;
    while (parser.scanner.advance()) {
      last = parser.scanner.place();
      parser.statement();
    }
    return new ModFile(
        parser.declarations.symbols,
        parser.declarations.predetermined,
        parser.locals,
        parser.equations,
        parser.linear,
        parser.steadyState,
        parser.statements.finish(),
        start,
        last);
  }

  /** Reads the whole number of periods in {@code name(expression)}. */
  public static int shift(Expr expression, String name, Place place) {
    return Grammar.shift(expression, name, place);
  }

  private void statement() {
    String word = scanner.word();
    String keyword = word.toLowerCase(Locale.ROOT);
    boolean declared = declarations.symbols.containsKey(word);
    boolean assigned = scanner.afterWord() == '=' || scanner.afterWord() == '.';
    if (declared && scanner.afterWord() == '.') {
      // As in alpha.prior(...), which only Bayesian estimation reads.
      statements.add(bare("prior", scanner.statement()));
    } else if (Keywords.isKeyword(keyword)
        && (!assigned || (word.equals("periods") && !declared))) {
      keyword(keyword, scanner.statement());
    } else if (declared) {
      declarations.require(word, scanner.place(), "an assignment", Kind.PARAMETER);
      statements.add(grammar.assignment(scanner.statement(), false));
    } else {
      statements.read(scanner.matlab());
    }
  }

  private static Command bare(String keyword, Chunk chunk) {
    return new Command(keyword, Map.of(), List.of(), chunk.place());
  }

  private void keyword(String keyword, Chunk chunk) {
    if (Keywords.DECLARATIONS.contains(keyword)) {
      declarations.declare(keyword, chunk);
    } else if (keyword.equals("verbatim")) {
      scanner.verbatim(chunk.place()).forEach(statements::read);
    } else if (Keywords.BLOCKS.contains(keyword)) {
      block(grammar.command(chunk));
    } else if (keyword.equals("periods")) {
      String count = chunk.text().substring(keyword.length()).replace('=', ' ').strip();
      statements.add(new Command(keyword, Map.of(keyword, count), List.of(), chunk.place()));
    } else if (Keywords.COMMANDS.contains(keyword)) {
      command(grammar.command(chunk));
    } else {
      if (Keywords.isUnreadBlock(keyword)) {
        entries(keyword, chunk.place());
      }
      linear |= keyword.equals("model_options") && chunk.text().contains("linear");
      statements.add(bare(keyword, chunk));
    }
  }

  private void command(Command command) {
    switch (command.name()) {
      case "predetermined_variables" -> declarations.predetermine(command);
      case "change_type" -> declarations.changeType(command);
      case "stoch_simul", "rplot", "varobs" -> statements.add(command);
      default -> {
        requireNoNames(command);
        statements.add(command);
      }
    }
  }

  private static void requireNoNames(Command command) {
    if (!command.names().isEmpty()) {
      throw command
          .place()
          .error("A ';' is missing between %s and '%s'.", command.name(), command.names().get(0));
    }
  }

  private List<Chunk> entries(String block, Place start) {
    List<Chunk> entries = new ArrayList<>();
    while (scanner.advance()) {
      String word = scanner.word();
      boolean opensAnother = Keywords.BLOCKS.contains(word) && scanner.afterWord() == ';';
      if (opensAnother && !declarations.symbols.containsKey(word)) {
        break;
      }
      Chunk chunk = scanner.statement();
      String text = chunk.text().strip();
      if (word.equalsIgnoreCase("end")) {
        if (text.length() > word.length()) {
          throw chunk.place().error("A ';' is missing after this 'end'.");
        }
        return entries;
      }
      if (text.endsWith("\nend") || text.endsWith(" end")) {
        throw chunk.place().error("This statement has no closing ';' before the 'end'.");
      }
      if (entries.size() == Limits.LINES) {
        throw Limits.passed(start, Limits.LINES, "statements in a block");
      }
      entries.add(chunk);
    }
    throw start.error("This %s block has no 'end;'.", block);
  }

  private void block(Command head) {
    requireNoNames(head);
    Place place = head.place();
    List<Chunk> entries = entries(head.name(), place);
    for (String option : head.options().keySet()) {
      String variant = head.name() + "(" + option + ")";
      if (Keywords.missingFeature(variant) != null) {
        statements.add(new Command(variant, Map.of(), List.of(), place));
        return;
      }
      if (!takes(head.name(), option)) {
        throw place.error("The option '%s' of %s is not supported.", option, head.name());
      }
    }
    switch (head.name()) {
      case "model" -> {
        linear |= head.options().containsKey("linear");
        entries.forEach(this::modelEntry);
      }
      case "steady_state_model" -> {
        steadyState = steadyState == null ? new ArrayList<>() : steadyState;
        steadyState.addAll(entries.stream().map(this::steadyEntry).toList());
      }
      case "initval", "endval", "histval" -> statements.add(values(head, entries));
      case "shocks", "mshocks" ->
          statements.add(new ShocksReader(grammar, declarations).read(head, entries));
      case "matched_moments" -> {
        List<Expr> moments = new ArrayList<>();
        for (Chunk entry : entries) {
          moments.add(grammar.expression(grammar.parse(entry, DynareParser::lone).expression()));
        }
        statements.add(new Statement.MatchedMoments(moments, place));
      }
      default ->
          statements.add(
              new Statement.Table(head, entries.stream().map(this::row).toList(), place));
    }
  }

  private static boolean takes(String block, String option) {
    return switch (block) {
      case "model" -> MODEL_OPTIONS.contains(option);
      case "initval", "endval", "histval" -> option.equals("all_values_required");
      case "shocks", "mshocks", "estimated_params" -> option.equals("overwrite");
      case "estimated_params_init" -> option.equals("use_calibration");
      default -> false;
    };
  }

  private void modelEntry(Chunk chunk) {
    var entry = grammar.parse(chunk, DynareParser::modelEntry);
    if (entry instanceof DynareParser.LocalContext local) {
      Expr value = grammar.expression(local.expression());
      locals.add(new Assignment(grammar.name(local.name()), 0, value, "", chunk.place()));
    } else {
      var equation = (DynareParser.EquationContext) entry;
      Map<String, String> tags = Grammar.tags(equation.tag());
      if (equation.bound != null) {
        tags.put("mcp", equation.bound.getText());
      }
      Expr left = grammar.expression(equation.left);
      Expr right =
          equation.right == null ? new Expr.Literal(0) : grammar.expression(equation.right);
      equations.add(new ModFile.ModelEquation(tags, left, right, grammar.place(equation.left)));
    }
  }

  private Assignment steadyEntry(Chunk chunk) {
    if (!chunk.text().startsWith("[")) {
      return grammar.assignment(chunk, false);
    }
    // Only an external function has several results; the function is refused by its name later.
    var several = grammar.parse(chunk, DynareParser::multiple);
    Expr call = grammar.expression(several.expression());
    if (several.name().size() > 1 && !(call instanceof Expr.Call)) {
      throw chunk.place().error("Assign one name at a time.");
    }
    return new Assignment(grammar.name(several.name(0)), 0, call, "", chunk.place());
  }

  private Statement values(Command head, List<Chunk> entries) {
    List<Assignment> assignments = new ArrayList<>();
    Set<String> given = new HashSet<>();
    Kind[] kinds = {Kind.ENDOGENOUS, Kind.EXOGENOUS, Kind.DETERMINISTIC};
    for (Chunk entry : entries) {
      Assignment assignment = grammar.assignment(entry, head.name().equals("histval"));
      given.add(declarations.require(assignment.name(), entry.place(), head.name(), kinds).name());
      if (assignment.period() > 0) {
        throw entry.place().error("histval sets period 0 and earlier ones.");
      }
      assignments.add(assignment);
    }
    if (!head.options().isEmpty()) {
      List<String> missing =
          declarations.symbols.values().stream()
              .filter(symbol -> List.of(kinds).contains(symbol.kind()))
              .map(Symbol::name)
              .filter(name -> !given.contains(name))
              .toList();
      if (!missing.isEmpty()) {
        throw head.place()
            .error("This block requires all values, but lacks %s.", Text.list(missing));
      }
    }
    return new Statement.Values(head.name(), assignments, head.place());
  }

  private Statement.Row row(Chunk chunk) {
    var row = grammar.parse(chunk, DynareParser::row);
    String subject = row.STDERR() != null ? "stderr" : row.CORR() != null ? "corr" : "";
    List<Optional<Expr>> cells = new ArrayList<>();
    for (var cell : row.cell()) {
      cells.add(Optional.ofNullable(cell.expression()).map(grammar::expression));
    }
    List<String> names = row.name().stream().map(grammar::name).toList();
    return new Statement.Row(subject, names, cells, chunk.place());
  }
}
