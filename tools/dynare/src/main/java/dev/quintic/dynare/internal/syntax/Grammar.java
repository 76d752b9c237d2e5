package dev.quintic.dynare.internal.syntax;

import dev.quintic.dynare.internal.syntax.DynareParser.ArgumentsContext;
import dev.quintic.dynare.internal.syntax.DynareParser.ExponentContext;
import dev.quintic.dynare.internal.syntax.DynareParser.PrimaryContext;
import dev.quintic.dynare.internal.syntax.DynareParser.ReferenceContext;
import dev.quintic.dynare.internal.syntax.DynareParser.TagContext;
import dev.quintic.dynare.internal.syntax.DynareParser.UnaryContext;
import dev.quintic.dynare.internal.text.Limits;
import dev.quintic.dynare.internal.text.Parsing;
import dev.quintic.dynare.internal.text.Place;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.misc.Interval;
import org.antlr.v4.runtime.tree.ParseTree;

/** Applies the grammar to a statement, and turns the parts that statements share into records. */
final class Grammar {
  private static final int LONGEST_NAME = 200;

  private final Parsing<DynareParser> parsing;

  Grammar() {
    DynareLexer lexer = new DynareLexer(CharStreams.fromString(""));
    DynareParser parser = new DynareParser(new CommonTokenStream(lexer));
    Set<Integer> nesting = Set.of(DynareParser.RULE_unary, DynareParser.RULE_piece);
    parsing = new Parsing<>(lexer, parser, nesting, Limits.TOKENS);
  }

  <T> T parse(Scanner.Chunk chunk, Function<DynareParser, T> rule) {
    return parsing.parse(chunk.text(), chunk.places(), rule);
  }

  Place place(ParserRuleContext context) {
    return parsing.place(context.getStart());
  }

  String name(DynareParser.NameContext name) {
    if (name.getText().length() > LONGEST_NAME) {
      throw Limits.passed(place(name), LONGEST_NAME, "characters in a name");
    }
    return name.getText();
  }

  static String keyword(ParseTree word) {
    return word.getText().toLowerCase(Locale.ROOT);
  }

  static String unquote(ParseTree quoted) {
    return quoted.getText().substring(1, quoted.getText().length() - 1);
  }

  /** The text as the author spaced it. */
  private static String source(ParserRuleContext context) {
    Interval span = Interval.of(context.start.getStartIndex(), context.stop.getStopIndex());
    return context.start.getInputStream().getText(span).replace('\n', ' ');
  }

  static Map<String, String> tags(List<TagContext> tags) {
    Map<String, String> values = new LinkedHashMap<>();
    for (TagContext tag : tags) {
      values.put(keyword(tag.name()), tag.STRING() == null ? "" : unquote(tag.STRING()));
    }
    return values;
  }

  Statement.Command command(Scanner.Chunk chunk) {
    var command = parse(chunk, DynareParser::command);
    Map<String, String> options = new LinkedHashMap<>();
    for (var option : command.option()) {
      options.put(keyword(option.key), option.value() == null ? "" : source(option.value()));
    }
    List<String> names = command.operand.stream().map(this::name).toList();
    return new Statement.Command(keyword(command.name(0)), options, names, chunk.place());
  }

  Statement.Assignment assignment(Scanner.Chunk chunk, boolean dated) {
    var assignment = parse(chunk, DynareParser::assignment);
    String name = name(assignment.name());
    if ((assignment.period != null) != dated) {
      throw chunk
          .place()
          .error(dated ? "Give the period, as in %s(0)." : "'%s' takes no index here.", name);
    }
    int period = dated ? shift(expression(assignment.period), name, chunk.place()) : 0;
    var value = assignment.expression(dated ? 1 : 0);
    return new Statement.Assignment(name, period, expression(value), source(value), chunk.place());
  }

  static int shift(Expr expression, String name, Place place) {
    if (expression instanceof Expr.Unary signed) {
      return (signed.operator().equals("-") ? -1 : 1) * shift(signed.operand(), name, place);
    }
    if (!(expression instanceof Expr.Literal literal) || literal.value() % 1 != 0) {
      throw place.error(
          "The brackets after '%s' must hold a whole number of periods. For a product, write '*'.",
          name);
    }
    if (literal.value() > Limits.SHIFT) {
      throw Limits.passed(place, Limits.SHIFT, "periods in a lead or lag");
    }
    return (int) literal.value();
  }

  Expr expression(ParseTree node) {
    ParseTree tree = node;
    while (tree.getChildCount() == 1 && !(tree instanceof PrimaryContext)) {
      tree = tree.getChild(0);
    }
    if (tree instanceof PrimaryContext primary) {
      return primary(primary);
    }
    if (tree.getChildCount() == 2
        && (tree instanceof UnaryContext || tree instanceof ExponentContext)) {
      return new Expr.Unary(tree.getChild(0).getText(), expression(tree.getChild(1)));
    }
    List<Expr> operands = new ArrayList<>();
    List<String> operators = new ArrayList<>();
    for (int i = 0; i < tree.getChildCount(); i += 2) {
      operands.add(expression(tree.getChild(i)));
      if (i > 0) {
        operators.add(tree.getChild(i - 1).getText());
      }
    }
    return new Expr.Chain(operands, operators);
  }

  private Expr primary(PrimaryContext primary) {
    if (primary instanceof DynareParser.GroupContext group) {
      return expression(group.expression());
    }
    if (primary instanceof DynareParser.TextContext) {
      return new Expr.Quoted(unquote(primary));
    }
    if (!(primary instanceof ReferenceContext reference)) {
      return new Expr.Literal(Parsing.number(primary.getText()));
    }
    Limits.checkNesting(25 * reference.arguments().size(), place(reference));
    Limits.checkNesting(10 * reference.name().size(), place(reference));
    List<DynareParser.NameContext> names = reference.name();
    Expr result = new Expr.Name(name(names.get(0)), place(reference));
    for (var field : names.subList(1, names.size())) {
      result = new Expr.Field(result, name(field));
    }
    for (ArgumentsContext arguments : reference.arguments()) {
      List<Expr> values = new ArrayList<>();
      for (var argument : arguments.expression()) {
        values.add(expression(argument));
      }
      result = new Expr.Call(result, values, false);
    }
    return result;
  }
}
