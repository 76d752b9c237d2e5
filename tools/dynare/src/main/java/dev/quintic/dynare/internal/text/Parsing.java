package dev.quintic.dynare.internal.text;

import dev.quintic.ModelException;
import dev.quintic.internal.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.antlr.v4.runtime.BaseErrorListener;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.DefaultErrorStrategy;
import org.antlr.v4.runtime.Lexer;
import org.antlr.v4.runtime.ListTokenSource;
import org.antlr.v4.runtime.Parser;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Recognizer;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.atn.PredictionMode;
import org.antlr.v4.runtime.tree.ErrorNode;
import org.antlr.v4.runtime.tree.ParseTreeListener;
import org.antlr.v4.runtime.tree.TerminalNode;

/** Runs an ANTLR parser on short texts, within the limits, and stops at the first mistake. */
public final class Parsing<P extends Parser> {
  private final Lexer lexer;
  private final P parser;
  private final Set<Integer> nestingRules;
  private final Budget budget;
  private List<Place> places = List.of();
  private List<Token> tokens = List.of();
  private int depth;

  /** Each of {@code nestingRules} counts as a level; every cycle of the grammar must have one. */
  public Parsing(Lexer lexer, P parser, Set<Integer> nestingRules, int mostTokens) {
    this.budget = new Budget(mostTokens, "names, numbers and operators");
    this.lexer = lexer;
    this.parser = parser;
    this.nestingRules = nestingRules;
    lexer.removeErrorListeners();
    parser.removeErrorListeners();
    parser.addErrorListener(new Refusal());
    parser.addParseListener(new Depth());
    parser.getInterpreter().setPredictionMode(PredictionMode.SLL);
    parser.setErrorHandler(
        new DefaultErrorStrategy() {
          @Override
          public void sync(Parser recognizer) {
            // Looking ahead in order to recover is wasted: the first mistake ends the parse.
          }
        });
  }

  /** Parses text whose line i came from {@code lines.get(i)}. */
  public <T> T parse(String text, List<Place> lines, Function<P, T> rule) {
    places = lines;
    depth = 0;
    lexer.setInputStream(CharStreams.fromString(text));
    tokens = new ArrayList<>();
    do {
      if (tokens.size() == Limits.STATEMENT_TOKENS) {
        throw Limits.passed(
            lines.get(0), Limits.STATEMENT_TOKENS, "names, numbers and operators in a statement");
      }
      tokens.add(lexer.nextToken());
    } while (tokens.get(tokens.size() - 1).getType() != Token.EOF);
    budget.spend(tokens.size(), lines.get(0));
    parser.setTokenStream(new CommonTokenStream(new ListTokenSource(tokens)));
    return rule.apply(parser);
  }

  /** The place of a token of the text parsed last. */
  public Place place(Token token) {
    return places.get(Math.min(token.getLine(), places.size()) - 1);
  }

  /** Reads a number, in which the exponent may be marked by d as well as e. */
  public static double number(String literal) {
    return Double.parseDouble(literal.replace('d', 'e').replace('D', 'e'));
  }

  private ModelException mistake(Token token) {
    int index = token.getTokenIndex();
    if (index == 0) {
      return token.getType() == Token.EOF
          ? place(token).error("Something is missing here.")
          : place(token).error("This cannot start with '%s'.", Line.excerpt(token.getText()));
    }
    Token before = tokens.get(index - 1);
    String after = Line.excerpt(before.getText());
    long open = count("(") + count("[") - count(")") - count("]");
    String hint = open > 0 ? " A bracket is not closed." : "";
    if (token.getType() == Token.EOF) {
      return place(before).error("The statement ends too early, after '%s'.%s", after, hint);
    }
    String found = Line.excerpt(token.getText());
    if (found.equals("^")) {
      hint = " Write a^(b^c) or (a^b)^c for a power of a power.";
    } else if (found.equals("|")
        && !Support.find("Operator", "|" + tokens.get(index + 1).getText()).reason().isEmpty()) {
      hint = " Quintic does not support declarations inside an equation.";
    } else if (found.equals("[") && tokens.stream().anyMatch(t -> t.getText().equals("adl"))) {
      hint = " Quintic does not support adl.";
    } else if (found.equals("(") && after.equals(")")) {
      hint = " Only a variable takes a lead or lag, and a product needs its '*'.";
    } else if (token.getText().charAt(0) > 127) {
      hint = Text.format(" It is the character U+%04X; retype it.", token.getText().codePointAt(0));
    } else if (open < 0) {
      hint = " A bracket is closed that was not opened.";
    } else if (open == 0 && (before.getLine() < token.getLine() || found.equals("="))) {
      hint = " Is a ';' missing before it?";
    }
    return place(token).error("Unexpected '%s' after '%s'.%s", found, after, hint);
  }

  private long count(String text) {
    return tokens.stream().filter(token -> token.getText().equals(text)).count();
  }

  private final class Refusal extends BaseErrorListener {
    @Override
    public void syntaxError(
        Recognizer<?, ?> recognizer,
        Object token,
        int line,
        int column,
        String message,
        RecognitionException cause) {
      throw mistake((Token) token);
    }
  }

  private final class Depth implements ParseTreeListener {
    @Override
    public void enterEveryRule(ParserRuleContext rule) {
      if (nestingRules.contains(rule.getRuleIndex())) {
        Limits.checkNesting(++depth, place(rule.getStart()));
      }
    }

    @Override
    public void exitEveryRule(ParserRuleContext rule) {
      if (nestingRules.contains(rule.getRuleIndex())) {
        depth--;
      }
    }

    @Override
    public void visitTerminal(TerminalNode node) {}

    @Override
    public void visitErrorNode(ErrorNode node) {}
  }
}
