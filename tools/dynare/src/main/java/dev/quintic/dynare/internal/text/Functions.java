package dev.quintic.dynare.internal.text;

import dev.quintic.Quintic;
import dev.quintic.internal.Text;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.stream.IntStream;
import org.hipparchus.special.Erf;
import org.hipparchus.special.Gamma;
import org.jspecify.annotations.Nullable;

/** The functions of numbers that macros, equations and MATLAB lines have in common. */
public final class Functions {
  private Functions() {}

  /** Returns the function's value, or null if there is none of that name and argument count. */
  public static @Nullable Double apply(String name, double... x) {
    if (x.length == 1) {
      return unary(name, x[0]);
    }
    return switch (name + "/" + x.length) {
      case "max/2" -> Math.max(x[0], x[1]);
      case "min/2" -> Math.min(x[0], x[1]);
      case "normcdf/3" -> Quintic.normcdf(x[0], x[1], x[2]);
      case "normpdf/3" -> Quintic.normpdf(x[0], x[1], x[2]);
      case "norminv/3" -> x[1] + x[2] * normalQuantile(x[0]);
      default -> null;
    };
  }

  private static @Nullable Double unary(String name, double x) {
    return switch (name) {
      case "exp" -> Math.exp(x);
      case "log", "ln" -> Math.log(x);
      case "log10" -> Math.log10(x);
      case "log2" ->
          x == Math.scalb(1.0, Math.getExponent(x)) && x < Double.POSITIVE_INFINITY
              ? Math.getExponent(x)
              : Math.log(x) / Math.log(2);
      case "log1p" -> Math.log1p(x);
      case "expm1" -> Math.expm1(x);
      case "sqrt" -> Math.sqrt(x);
      case "cbrt" -> Math.cbrt(x);
      case "abs" -> Math.abs(x);
      case "sign" -> Math.signum(x);
      case "sin" -> Math.sin(x);
      case "cos" -> Math.cos(x);
      case "tan" -> Math.tan(x);
      case "asin" -> Math.asin(x);
      case "acos" -> Math.acos(x);
      case "atan" -> Math.atan(x);
      case "sinh" -> Math.sinh(x);
      case "cosh" -> Math.cosh(x);
      case "tanh" -> Math.tanh(x);
      case "asinh" -> Math.copySign(Math.log(Math.abs(x) + Math.hypot(x, 1)), x);
      case "acosh" -> Math.log(x + Math.sqrt(x * x - 1));
      case "atanh" -> 0.5 * (Math.log1p(x) - Math.log1p(-x));
      case "floor" -> Math.floor(x);
      case "ceil" -> Math.ceil(x);
      case "trunc", "fix" -> x < 0 ? Math.ceil(x) : Math.floor(x);
      case "round" -> Math.abs(x % 1) == 0.5 ? x + Math.copySign(0.5, x) : Math.rint(x);
      case "erf" -> Quintic.erf(x);
      case "erfc" -> Quintic.erfc(x);
      case "normcdf" -> Quintic.normcdf(x);
      case "normpdf" -> Quintic.normpdf(x);
      case "norminv" -> normalQuantile(x);
      case "gamma" -> gamma(x);
      case "lgamma", "gammaln" -> Gamma.logGamma(x);
      default -> null;
    };
  }

  /** A factorial is a product, and so exact as far as a double allows. */
  private static double gamma(double x) {
    if (x % 1 == 0 && x >= 1 && x < 172) {
      return IntStream.range(1, (int) x).asDoubleStream().reduce(1, (a, b) -> a * b);
    }
    return Math.abs(x) < 172 ? Gamma.gamma(x) : Double.NaN;
  }

  private static double normalQuantile(double p) {
    return -Math.sqrt(2) * Erf.erfcInv(2 * p);
  }

  /** Returns 1 if the comparison holds, else 0. */
  public static double compare(String operator, double a, double b) {
    boolean holds =
        switch (operator) {
          case "<" -> a < b;
          case "<=" -> a <= b;
          case ">" -> a > b;
          case ">=" -> a >= b;
          case "==" -> a == b;
          default -> a != b;
        };
    return holds ? 1 : 0;
  }

  /** Applies an arithmetic or comparison operator. */
  public static double operate(String operator, double a, double b) {
    return switch (operator) {
      case "+" -> a + b;
      case "-" -> a - b;
      case "*" -> a * b;
      case "/" -> a / b;
      case "^" -> Math.pow(a, b);
      default -> compare(operator, a, b);
    };
  }

  /** Writes a number as C's {@code %.<digits>g} does. */
  public static String general(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "nan" : value > 0 ? "inf" : "-inf";
    }
    BigDecimal rounded = new BigDecimal(value).round(new MathContext(digits)).stripTrailingZeros();
    int exponent = rounded.precision() - rounded.scale() - 1;
    return exponent >= -4 && exponent < digits
        ? rounded.toPlainString()
        : rounded.movePointLeft(exponent).stripTrailingZeros().toPlainString()
            + Text.format("e%+03d", exponent);
  }
}
