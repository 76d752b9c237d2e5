package dev.quintic.estimation;

import dev.quintic.RequestException;
import dev.quintic.internal.Text;
import dev.quintic.observation.internal.Statistic;
import dev.quintic.observation.internal.Statistic.Average;
import dev.quintic.observation.internal.Statistic.Constant;
import dev.quintic.observation.internal.Statistic.Pair;
import dev.quintic.observation.internal.Statistic.Power;
import dev.quintic.observation.internal.Statistic.Term;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the text of a moment, by recursive descent. */
final class MomentParser {
  private static final List<String> FUNCTIONS =
      List.of(
          "mean",
          "var",
          "std",
          "cov",
          "corr",
          "autocorr",
          "skewness",
          "kurtosis",
          "msd",
          "log",
          "atanh");
  private static final Pattern NAME =
      Pattern.compile("[^-+*/^(),\\s]([^-+*/^(),]*[^-+*/^(),\\s])?");
  private static final Pattern NUMBER = Pattern.compile("\\d+(\\.\\d+)?([eE][-+]?\\d+)?");
  private static final Pattern WHOLE = Pattern.compile("[-+]?\\d{1,6}");
  private static final Pattern CALL = Pattern.compile("\\w\\s*\\(\\s*[^-+\\d\\s]");
  private static final int HIGHEST_POWER = 12;

  private final String text;
  private int at;

  MomentParser(String text) {
    this.text = text.strip();
  }

  Statistic parse() {
    Statistic statistic = CALL.matcher(text).find() ? sum() : new Average(product(), false);
    if (at < text.length()) {
      throw fault("the end");
    }
    return statistic;
  }

  private Statistic sum() {
    Statistic sum = quotient();
    for (boolean plus = accept('+'); plus || accept('-'); plus = accept('+')) {
      sum = new Pair(sum, true, plus ? quotient() : new Pair(new Constant(-1), false, quotient()));
    }
    return sum;
  }

  private Statistic quotient() {
    Statistic product = power();
    for (boolean times = accept('*'); times || accept('/'); times = accept('*')) {
      product = new Pair(product, false, times ? power() : new Power(power(), -1));
    }
    return product;
  }

  private Statistic power() {
    if (accept('-')) {
      return new Pair(new Constant(-1), false, power());
    }
    Statistic base = primary();
    return accept('^')
        ? new Power(base, (accept('-') ? -1 : 1) * Double.parseDouble(read(NUMBER, "a number")))
        : base;
  }

  private Statistic primary() {
    if (accept('(')) {
      return closed(sum());
    }
    if (at < text.length() && Character.isDigit(text.charAt(at))) {
      return new Constant(Double.parseDouble(read(NUMBER, "a number")));
    }
    String function = read(NAME, "a statistic");
    if (!FUNCTIONS.contains(function)) {
      throw new RequestException(
          Text.format(
              "The moment '%s' uses '%s', which is no statistic. %s",
              text, function, Text.suggestion(function, FUNCTIONS)));
    }
    expect('(');
    return closed(
        switch (function) {
          case "mean" -> new Average(product(), false);
          case "var" -> Statistic.central(term(), 2);
          case "std" -> Statistic.std(term());
          case "cov" -> new Average(List.of(term(), second()), true);
          case "corr" -> Statistic.correlation(term(), second());
          case "autocorr" -> withOwnLag(Statistic::correlation);
          case "msd" -> withOwnLag(Statistic::meanSquaredDifference);
          case "log", "atanh" -> new Statistic.Transformed(sum(), function.equals("log"));
          case "skewness" -> Statistic.standardised(term(), 3);
          default -> Statistic.standardised(term(), 4);
        });
  }

  private Statistic withOwnLag(BiFunction<Term, Term, Statistic> statistic) {
    Term now = term();
    int lag = accept(',') ? whole("a lag") : 1;
    if (lag < 1) {
      throw fault("a lag of 1 or more");
    }
    return statistic.apply(now, new Term(now.observable(), now.lag() + lag));
  }

  private List<Term> product() {
    List<Term> terms = new ArrayList<>();
    do {
      Term term = term();
      int power = accept('^') ? whole("a power") : 1;
      if (power < 1 || power > HIGHEST_POWER) {
        throw fault("a power from 1 to " + HIGHEST_POWER);
      }
      terms.addAll(Collections.nCopies(power, term));
    } while (accept('*'));
    return terms;
  }

  private Term second() {
    expect(',');
    return term();
  }

  private Term term() {
    String name = read(NAME, "an observable");
    return accept('(') ? closed(new Term(name, -whole("a lag such as -1"))) : new Term(name, 0);
  }

  private <T> T closed(T inside) {
    expect(')');
    return inside;
  }

  private int whole(String what) {
    return Integer.parseInt(read(WHOLE, what));
  }

  private String read(Pattern pattern, String what) {
    skipSpaces();
    Matcher matcher = pattern.matcher(text).region(at, text.length());
    if (!matcher.lookingAt()) {
      throw fault(what);
    }
    at = matcher.end();
    return matcher.group();
  }

  private void expect(char symbol) {
    if (!accept(symbol)) {
      throw fault("'" + symbol + "'");
    }
  }

  private boolean accept(char symbol) {
    skipSpaces();
    boolean found = at < text.length() && text.charAt(at) == symbol;
    at += found ? 1 : 0;
    return found;
  }

  private void skipSpaces() {
    while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
      at++;
    }
  }

  private RequestException fault(String expected) {
    return new RequestException(
        Text.format(
            "The moment '%s' needs %s at character %d. Write a product such as y*c(-1), or"
                + " statistics such as std(c)/std(y).",
            text, expected, at + 1));
  }
}
