package dev.quintic.processor.internal.read;

import dev.quintic.internal.spi.Formula;
import dev.quintic.internal.spi.Op;
import dev.quintic.processor.internal.read.Value.Equality;
import dev.quintic.processor.internal.read.Value.Items;
import dev.quintic.processor.internal.read.Value.Real;
import dev.quintic.processor.internal.read.Value.Whole;
import dev.quintic.processor.internal.report.Message;
import dev.quintic.processor.internal.syntax.Syntax;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** The methods of {@link Math} and {@link Quintic}, as formulas. */
final class Library {
  private static final Set<String> OWNERS =
      Set.of("java.lang.Math", "java.lang.StrictMath", "dev.quintic.Quintic");
  private static final int LONGEST_SHIFT = 1000;

  private final Interpreter interpreter;
  private final Syntax call;
  private final List<Value> arguments;

  Library(Interpreter interpreter, Syntax call, List<Value> arguments) {
    this.interpreter = interpreter;
    this.call = call;
    this.arguments = arguments;
  }

  static boolean has(Syntax call) {
    return OWNERS.contains(call.owner());
  }

  /** What to write instead of a function that does not exist. */
  static String advice(String function) {
    return switch (function) {
      case "ln" -> "The natural logarithm is log.";
      case "power" -> "A power is pow(base, exponent).";
      case "sign" -> "The sign is signum.";
      case "steady_state", "STEADY_STATE" -> "The steady state of x is steady(x).";
      case "E", "Et", "E_t", "expectation", "EXPECTATION" ->
          "Every equation holds in expectation, so leave it out.";
      default ->
          "Check its name and arguments, and that the file imports static java.lang.Math.* and"
              + " static dev.quintic.Quintic.*.";
    };
  }

  /** Whether this is a call of lag with a call of lead written out inside it. */
  static boolean lagsALead(Syntax node) {
    return isCallOf(node, "lag") && holdsLead(node.child(0));
  }

  private static boolean holdsLead(Syntax node) {
    return isCallOf(node, "lead") || node.children().stream().anyMatch(Library::holdsLead);
  }

  private static boolean isCallOf(Syntax node, String function) {
    return node.kind() == Syntax.Kind.CALL && has(node) && node.name().equals(function);
  }

  Value apply() {
    String name = call.name();
    return switch (name) {
      case "eq" -> new Equality(argument(0), argument(1));
      case "lead" -> inEachSide(formula -> formula.shifted(periods()));
      case "lag" -> inEachSide(formula -> formula.shifted(-periods()));
      case "steady" -> inEachSide(interpreter::atRest);
      case "each" -> new Items(terms(), "");
      case "sum" ->
          terms().stream()
              .reduce((a, b) -> Arithmetic.binary("PLUS", a, b, call))
              .orElse(Value.of(0));
      case "hypot" ->
          new Real(Arithmetic.apply(Op.SQRT, Arithmetic.apply(Op.ADD, square(0), square(1))));
      case "fma" ->
          new Real(
              Arithmetic.apply(
                  Op.ADD, Arithmetic.apply(Op.MULTIPLY, argument(0), argument(1)), argument(2)));
      case "floorMod" ->
          new Whole(Math.floorMod(whole(0, "A remainder"), Math.max(1, whole(1, "A remainder"))));
      default -> function(name);
    };
  }

  private Value function(String name) {
    Op op =
        Arrays.stream(Op.values())
            .filter(o -> o.symbol().equals(name))
            .findFirst()
            .orElseThrow(() -> new Mistake(call, Message.OPAQUE_CALL, name));
    if (arguments.size() == 3) {
      Formula standard =
          Arithmetic.apply(
              Op.DIVIDE, Arithmetic.apply(Op.SUBTRACT, argument(0), argument(1)), argument(2));
      Formula value = Arithmetic.apply(op, standard);
      return new Real(op == Op.NORMPDF ? Arithmetic.apply(Op.DIVIDE, value, argument(2)) : value);
    }
    Formula result =
        Arithmetic.apply(
            op,
            IntStream.range(0, arguments.size()).mapToObj(this::argument).toArray(Formula[]::new));
    boolean whole = call.member().matches(".*\\((int|long)\\b.*") && result.op() == Op.NUMBER;
    return whole ? new Whole((long) result.value()) : new Real(result);
  }

  private Formula argument(int position) {
    return Arithmetic.formula(arguments.get(position), call);
  }

  private Formula square(int position) {
    return Arithmetic.apply(Op.POWER, argument(position), Formula.number(2));
  }

  private int whole(int position, String what) {
    return Arithmetic.whole(arguments.get(position), call, what);
  }

  private int periods() {
    int periods = arguments.size() == 1 ? 1 : whole(1, "The length of a lead or lag");
    if (Math.abs(periods) > LONGEST_SHIFT) {
      throw new Mistake(
          call, Message.UNSUPPORTED, "a lead or lag of more than " + LONGEST_SHIFT + " periods");
    }
    return periods;
  }

  private Value inEachSide(UnaryOperator<Formula> change) {
    return arguments.get(0) instanceof Equality equality
        ? new Equality(change.apply(equality.left()), change.apply(equality.right()))
        : new Real(change.apply(argument(0)));
  }

  private List<Value> terms() {
    if (!(arguments.get(1) instanceof Value.Closure closure)) {
      throw new Mistake(call, Message.UNSUPPORTED, "a function that is no lambda");
    }
    List<Value> terms = new ArrayList<>();
    for (int i = 0, count = whole(0, "The number of terms"); i < count; i++) {
      terms.add(
          Interpreter.asReal(
              interpreter.invoke(closure.function(), closure.locals(), List.of(new Whole(i)))));
    }
    return terms;
  }
}
