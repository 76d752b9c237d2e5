package dev.quintic.dynare.internal.matlab;

import dev.quintic.dynare.internal.text.Functions;
import dev.quintic.dynare.internal.text.Support;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;
import org.jspecify.annotations.Nullable;

/** MATLAB's functions of numbers and matrices. Each gives MATLAB's result, or none. */
final class Builtins {
  private Builtins() {}

  /** Returns the result, or null for a function or a form of call that is not known. */
  static @Nullable Value call(String name, List<Value> arguments) {
    if (!Support.follows("Matlab", name)) {
      return null;
    }
    Value text = TextFunctions.call(name, arguments);
    if (text != null || !arguments.stream().allMatch(Matrix.class::isInstance)) {
      return text;
    }
    List<Matrix> x = arguments.stream().map(Value::matrix).toList();
    Matrix filled = filled(name, x);
    if (filled != null) {
      return filled;
    }
    return switch (x.size()) {
      case 1 -> unary(name, x.get(0));
      case 2 -> binary(name, x.get(0), x.get(1));
      case 3 -> ternary(name, x.get(0), x.get(1).scalar(), x.get(2).scalar());
      default -> null;
    };
  }

  private static @Nullable Matrix filled(String name, List<Matrix> x) {
    Double fill =
        switch (name) {
          case "zeros", "false", "eye" -> 0.0;
          case "ones", "true" -> 1.0;
          case "nan", "NaN" -> Double.NaN;
          case "inf", "Inf" -> Double.POSITIVE_INFINITY;
          case "pi" -> Math.PI;
          case "eps" -> x.isEmpty() ? Math.ulp(1.0) : null;
          default -> null;
        };
    double[] size = x.stream().flatMapToDouble(Matrix::stream).limit(3).toArray();
    if (fill == null || size.length > 2 || size.length < x.size()) {
      return null;
    }
    double rows = size.length == 0 ? 1 : size[0];
    double columns = size.length == 0 ? 1 : size[size.length - 1];
    return name.equals("eye")
        ? Operators.identity(rows, columns)
        : Matrix.build(rows, columns, i -> fill).asLogical(name.matches("true|false"));
  }

  private static @Nullable Matrix unary(String name, Matrix a) {
    if (Functions.apply(name, 0.0) != null) {
      return a.map(x -> Operators.real(Objects.requireNonNull(Functions.apply(name, x)), x));
    }
    return switch (name) {
      case "real", "double", "full" -> a.asLogical(false);
      case "isnan" -> a.map(x -> Double.isNaN(x) ? 1 : 0).asLogical(true);
      case "isinf" -> a.map(x -> Double.isInfinite(x) ? 1 : 0).asLogical(true);
      case "isfinite" -> a.map(x -> Double.isFinite(x) ? 1 : 0).asLogical(true);
      case "size" -> Matrix.build(1, 2, i -> i == 0 ? a.rows : a.columns);
      case "numel" -> Matrix.of(a.size());
      case "length" -> Matrix.of(a.size() == 0 ? 0 : Math.max(a.rows, a.columns));
      case "isempty" -> Matrix.of(a.size() == 0);
      case "transpose" -> a.transpose();
      case "flipud" -> flip(a);
      case "fliplr" -> flip(a.transpose()).transpose();
      case "find" -> find(a);
      case "diag" -> diagonal(a);
      case "trace" -> Matrix.of(CommonOps_DDRM.trace(Operators.square(a)));
      case "det" -> Matrix.of(CommonOps_DDRM.det(Operators.square(a)));
      case "inv" -> Operators.solve(a, Operators.identity(a.rows, a.rows));
      case "chol" -> cholesky(a);
      case "norm" -> a.isVector() ? Matrix.of(norm(a)) : null;
      default -> along(name, a, a.rows == 1 ? 2 : 1);
    };
  }

  private static @Nullable Matrix binary(String name, Matrix a, Matrix b) {
    return switch (name) {
      case "max", "min" -> Operators.zip(a, b, extreme(name));
      case "mod" -> Operators.zip(a, b, (x, y) -> y == 0 ? x : divides(y, x) ? 0 : modulo(x, y));
      case "rem" -> Operators.zip(a, b, (x, y) -> divides(y, x) ? 0 : x % y);
      case "power" -> Operators.apply(".^", a, b);
      case "hypot" -> Operators.zip(a, b, Math::hypot);
      case "atan2" -> Operators.zip(a, b, Math::atan2);
      case "size" -> Matrix.of(b.scalar() == 1 ? a.rows : b.scalar() == 2 ? a.columns : 1);
      case "linspace" -> ternary(name, a, b.scalar(), 100);
      case "repmat" -> b.size() == 2 ? ternary(name, a, b.get(0), b.get(1)) : null;
      case "kron" -> kronecker(a, b);
      case "sum", "prod", "mean", "cumsum", "cumprod" -> along(name, a, b.scalar());
      default -> null;
    };
  }

  private static @Nullable Matrix ternary(String name, Matrix a, double b, double c) {
    return switch (name) {
      case "linspace" ->
          Matrix.build(1, c, i -> i == c - 1 ? b : a.scalar() + i * (b - a.scalar()) / (c - 1));
      case "repmat" -> kronecker(Matrix.build(b, c, i -> 1), a);
      case "reshape" -> b * c == a.size() && b > 0 ? Matrix.build(b, c, a::get) : null;
      case "normcdf", "normpdf", "norminv" ->
          a.map(x -> Objects.requireNonNull(Functions.apply(name, x, b, c)));
      default -> null;
    };
  }

  /** A quotient within rounding of a whole number counts as whole, unless the divisor is whole. */
  private static boolean divides(double divisor, double x) {
    double whole = Math.rint(x / divisor);
    return divisor % 1 != 0 && Math.abs(x / divisor - whole) < Math.ulp(1.0) * Math.abs(whole);
  }

  private static double modulo(double x, double y) {
    double rest = Double.isInfinite(y) ? Double.NaN : x % y;
    return rest != 0 && (rest < 0) != (y < 0) ? rest + y : rest + 0.0;
  }

  /** The plain formula is exact where the length is whole, and hypot is safe from overflow. */
  private static double norm(Matrix a) {
    double squares = a.stream().reduce(0, (sum, x) -> sum + x * x);
    return squares > 1e-290 && squares < 1e290
        ? Math.sqrt(squares)
        : a.stream().reduce(0, Math::hypot);
  }

  /** Unlike Java's, MATLAB's max and min pass over NaN. */
  private static DoubleBinaryOperator extreme(String name) {
    return (x, y) -> Double.isNaN(x) || (name.equals("max") ? y > x : y < x) ? y : x;
  }

  /** Reduces or accumulates each column (dimension 1) or each row (dimension 2). */
  private static @Nullable Matrix along(String name, Matrix a, double dimension) {
    DoubleBinaryOperator step =
        switch (name) {
          case "sum", "cumsum", "mean" -> Double::sum;
          case "prod", "cumprod" -> (x, y) -> x * y;
          case "max", "min" -> extreme(name);
          case "any" -> (x, y) -> x != 0 || y != 0 ? 1 : 0;
          case "all" -> (x, y) -> x != 0 && y != 0 ? 1 : 0;
          default -> null;
        };
    if (step == null || a.size() == 0 || (dimension != 1 && dimension != 2)) {
      return null;
    }
    boolean test = name.equals("any") || name.equals("all");
    Matrix lines = dimension == 1 ? a : a.transpose();
    int rows = lines.rows;
    // Both any and all pass over NaN.
    Matrix truths = lines.map(x -> (Double.isNaN(x) ? name.equals("all") : x != 0) ? 1 : 0);
    double[] running = (test ? truths : lines).stream().toArray();
    for (int i = 0; i < running.length; i++) {
      running[i] = i % rows == 0 ? running[i] : step.applyAsDouble(running[i - 1], running[i]);
    }
    int divisor = name.equals("mean") ? rows : 1;
    Matrix result =
        name.startsWith("cum")
            ? Matrix.build(rows, lines.columns, i -> running[i])
            : Matrix.build(1, lines.columns, j -> running[j * rows + rows - 1] / divisor);
    return (dimension == 1 ? result : result.transpose()).asLogical(test);
  }

  private static Matrix flip(Matrix a) {
    return Matrix.build(a.rows, a.columns, i -> a.get(a.rows - 1 - i % a.rows, i / a.rows));
  }

  static Matrix find(Matrix a) {
    int[] found = IntStream.range(0, a.size()).filter(i -> a.get(i) != 0).toArray();
    Matrix column = Matrix.build(found.length, 1, i -> found[i] + 1);
    return a.rows == 1 ? column.transpose() : column;
  }

  private static Matrix diagonal(Matrix a) {
    int n = a.size();
    return a.isVector()
        ? Matrix.build(n, n, i -> i % n == i / n ? a.get(i % n) : 0)
        : Matrix.build(Math.min(a.rows, a.columns), 1, i -> a.get(i, i));
  }

  private static Matrix kronecker(Matrix a, Matrix b) {
    int rows = a.rows * b.rows;
    return Matrix.build(
        (double) a.rows * b.rows,
        (double) a.columns * b.columns,
        i ->
            a.get(i % rows / b.rows, i / rows / b.columns)
                * b.get(i % rows % b.rows, i / rows % b.columns));
  }

  private static Matrix cholesky(Matrix a) {
    DMatrixRMaj factor = Operators.square(a);
    if (!new CholeskyDecompositionInner_DDRM(false).decompose(factor)) {
      throw new Unevaluated("its matrix is not positive definite");
    }
    return Matrix.build(a.rows, a.rows, i -> factor.get(i % a.rows, i / a.rows));
  }
}
