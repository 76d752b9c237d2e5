package dev.quintic.processor.internal.symbolic;

import dev.quintic.internal.spi.Formula;
import dev.quintic.internal.spi.Op;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.matheclipse.core.basic.Config;
import org.matheclipse.core.eval.EvalEngine;
import org.matheclipse.core.expression.F;
import org.matheclipse.core.interfaces.IAST;
import org.matheclipse.core.interfaces.IExpr;

/**
 * Has Symja differentiate each smooth operation, once. Symja sees only x and y, never a user's
 * names, and never a whole equation, on which its results grow beyond use.
 */
final class SymjaRules {
  private static final Map<Op, String> DEFINITIONS =
      Map.ofEntries(
          Map.entry(Op.ADD, "x + y"),
          Map.entry(Op.MULTIPLY, "x * y"),
          Map.entry(Op.DIVIDE, "x / y"),
          Map.entry(Op.POWER, "x ^ y"),
          Map.entry(Op.EXP, "Exp(x)"),
          Map.entry(Op.EXPM1, "Exp(x) - 1"),
          Map.entry(Op.LOG, "Log(x)"),
          Map.entry(Op.LOG10, "Log(x) / Log(10)"),
          Map.entry(Op.LOG1P, "Log(1 + x)"),
          Map.entry(Op.SQRT, "Sqrt(x)"),
          Map.entry(Op.CBRT, "CubeRoot(x)"),
          Map.entry(Op.SIN, "Sin(x)"),
          Map.entry(Op.COS, "Cos(x)"),
          Map.entry(Op.TAN, "Tan(x)"),
          Map.entry(Op.ASIN, "ArcSin(x)"),
          Map.entry(Op.ACOS, "ArcCos(x)"),
          Map.entry(Op.ATAN, "ArcTan(x)"),
          Map.entry(Op.SINH, "Sinh(x)"),
          Map.entry(Op.COSH, "Cosh(x)"),
          Map.entry(Op.TANH, "Tanh(x)"),
          Map.entry(Op.ERF, "Erf(x)"),
          Map.entry(Op.ERFC, "Erfc(x)"),
          Map.entry(Op.NORMCDF, "Erfc(-x / Sqrt(2)) / 2"),
          Map.entry(Op.NORMPDF, "Exp(-x^2 / 2) / Sqrt(2 * Pi)"));

  private SymjaRules() {}

  /**
   * Per operation, its derivative by each operand. The leaves of variables 0 and 1 stand for those.
   */
  static Map<Op, List<Formula>> derive() {
    // Symja would load its integration rules on a thread that outlives the compiler's class loader.
    Config.THREAD_FACTORY = integrationRules -> new Thread(() -> {});
    F.initSymbols();
    EvalEngine engine = new EvalEngine(true);
    EvalEngine.set(engine);
    try {
      Map<Op, List<Formula>> rules = new EnumMap<>(Op.class);
      DEFINITIONS.forEach(
          (op, definition) ->
              rules.put(
                  op,
                  Stream.of("x", "y")
                      .limit(op.arity())
                      .map(by -> formula(engine.evaluate("D(" + definition + ", " + by + ")")))
                      .toList()));
      return rules;
    } finally {
      EvalEngine.remove();
    }
  }

  private static Formula formula(IExpr expression) {
    if (expression.isReal() || expression.isPi() || expression.isE()) {
      return Formula.number(expression.evalf());
    }
    if (!(expression instanceof IAST call)) {
      return Formula.leaf(Op.VARIABLE, List.of("x", "y").indexOf(expression.toString()), 0);
    }
    Formula[] arguments = new Formula[call.argSize()];
    Arrays.setAll(arguments, i -> formula(call.get(i + 1)));
    String head = call.head().toString().toLowerCase(Locale.ROOT);
    return switch (head) {
      case "plus", "times" ->
          Arrays.stream(arguments)
              .reduce((a, b) -> Formula.of(head.equals("plus") ? Op.ADD : Op.MULTIPLY, a, b))
              .orElseThrow();
      case "power" ->
          call.arg1().isE() ? Formula.of(Op.EXP, arguments[1]) : Formula.of(Op.POWER, arguments);
      case "sec", "sech" ->
          Formula.of(
              Op.POWER,
              Formula.of(head.equals("sec") ? Op.COS : Op.COSH, arguments),
              Formula.number(-1));
      case "surd" -> Formula.of(Op.CBRT, arguments[0]);
      default -> Formula.of(Op.valueOf(head.toUpperCase(Locale.ROOT)), arguments);
    };
  }
}
