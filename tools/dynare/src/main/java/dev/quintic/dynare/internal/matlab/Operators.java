package dev.quintic.dynare.internal.matlab;

import dev.quintic.Quintic;
import dev.quintic.dynare.internal.syntax.Keywords;
import dev.quintic.dynare.internal.text.Functions;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.Collectors;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** MATLAB's operators on real matrices. */
final class Operators {
  private static final Set<String> LOGICAL = Keywords.words("< <= > >= == != & |");

  /** The largest side of a matrix that is inverted or factored. */
  private static final int LARGEST_SYSTEM = 200;

  private Operators() {}

  /** The multiplications that {@link #apply} needs beyond the size of its result. */
  static double cost(String operator, Matrix a, Matrix b) {
    boolean algebra = operator.length() == 1 && "*/\\^".contains(operator) && a.size() > 1;
    double side = Math.max(a.rows, a.columns);
    if (!algebra || (b.size() == 1 && !operator.equals("^"))) {
      return 0;
    }
    return (operator.equals("*") ? (double) a.size() * b.columns : side * side * side) / 20;
  }

  static Matrix apply(String operator, Matrix a, Matrix b) {
    if (operator.equals("*") && a.size() != 1 && b.size() != 1) {
      return product(a, b);
    }
    if (operator.equals("\\") && a.size() != 1) {
      return solve(a, b);
    }
    if (operator.equals("/") && b.size() != 1) {
      return solve(b.transpose(), a.transpose()).transpose();
    }
    if (operator.equals("^") && (a.size() != 1 || b.size() != 1)) {
      return power(a, b.scalar());
    }
    String plain = operator.startsWith(".") ? operator.substring(1) : operator;
    return zip(a, b, (x, y) -> scalar(plain, x, y)).asLogical(LOGICAL.contains(plain));
  }

  private static double scalar(String operator, double x, double y) {
    return switch (operator) {
      case "&" -> x != 0 && y != 0 ? 1 : 0;
      case "|" -> x != 0 || y != 0 ? 1 : 0;
      case "\\" -> y / x;
      case "^" -> real(Math.pow(x, y), x + y);
      default -> Functions.operate(operator, x, y);
    };
  }

  /** Where Java gives NaN for a number, MATLAB goes on with a complex result. */
  static double real(double result, double argument) {
    if (Double.isNaN(result) && !Double.isNaN(argument)) {
      throw new Unevaluated("its result is not a real number");
    }
    return result;
  }

  /** Combines elements in pairs; a single row or column is repeated as needed. */
  static Matrix zip(Matrix a, Matrix b, DoubleBinaryOperator function) {
    int rows = common(a.rows, b.rows);
    return Matrix.build(
        rows,
        common(a.columns, b.columns),
        i ->
            function.applyAsDouble(
                a.get(i % rows % a.rows, i / rows % a.columns),
                b.get(i % rows % b.rows, i / rows % b.columns)));
  }

  private static int common(int a, int b) {
    requireFit(a == b || a == 1 || b == 1);
    return a == 1 ? b : a;
  }

  static void requireFit(boolean fits) {
    if (!fits) {
      throw new Unevaluated("the sizes of its matrices do not fit");
    }
  }

  private static Matrix product(Matrix a, Matrix b) {
    requireFit(a.columns == b.rows);
    return Matrix.build(
        a.rows,
        b.columns,
        i -> Quintic.sum(a.columns, k -> a.get(i % a.rows, k) * b.get(k, i / a.rows)));
  }

  static Matrix identity(double rows, double columns) {
    return Matrix.build(rows, columns, i -> i % (int) rows == i / (int) rows ? 1 : 0);
  }

  static DMatrixRMaj square(Matrix a) {
    requireFit(a.rows == a.columns && a.rows > 0);
    if (a.rows > LARGEST_SYSTEM || !a.stream().allMatch(Double::isFinite)) {
      throw new Unevaluated("its matrix is not finite, or has over " + LARGEST_SYSTEM + " rows");
    }
    return a.toEjml();
  }

  static Matrix solve(Matrix a, Matrix b) {
    requireFit(a.rows == b.rows && b.size() > 0);
    DMatrixRMaj x = new DMatrixRMaj(b.rows, b.columns);
    if (!CommonOps_DDRM.solve(square(a), b.toEjml(), x)
        || !Arrays.stream(x.data).allMatch(Double::isFinite)) {
      throw new Unevaluated("it inverts a singular matrix");
    }
    return Matrix.of(x);
  }

  private static Matrix power(Matrix a, double exponent) {
    if (exponent % 1 != 0 || Math.abs(exponent) > 1024) {
      throw new Unevaluated("it raises a matrix to a power that is large or not whole");
    }
    Matrix result = identity(square(a).getNumRows(), a.rows);
    Matrix base = exponent < 0 ? solve(a, result) : a;
    for (int left = (int) Math.abs(exponent); left > 0; left /= 2) {
      result = left % 2 == 1 ? product(result, base) : result;
      base = product(base, base);
    }
    return result;
  }

  /** An end that the steps miss only by rounding is reached, and is never passed. */
  static Matrix range(double from, double step, double to) {
    double slack = 2 * Math.ulp(1.0) * Math.max(Math.abs(from), Math.abs(to));
    double steps = Math.rint((to - from) / step);
    boolean reaches = Math.abs(from + steps * step - to) <= slack;
    double count = step == 0 ? 0 : (reaches ? steps : Math.floor((to - from) / step)) + 1;
    return Matrix.build(1, count, i -> reaches && i == steps ? to : from + i * step);
  }

  /** Joins side by side, or one above the other. */
  static Value join(List<Value> parts, boolean vertically) {
    if (parts.size() == 1) {
      return parts.get(0);
    }
    if (!vertically && parts.stream().anyMatch(Value.Chars.class::isInstance)) {
      return new Value.Chars(parts.stream().map(Value::string).collect(Collectors.joining()));
    }
    List<Matrix> blocks =
        parts.stream()
            .map(part -> vertically ? part.matrix().transpose() : part.matrix())
            .filter(block -> block.size() > 0)
            .toList();
    int rows = blocks.isEmpty() ? 0 : blocks.get(0).rows;
    requireFit(blocks.stream().allMatch(block -> block.rows == rows));
    double[] data = blocks.stream().flatMapToDouble(Matrix::stream).toArray();
    Matrix joined =
        Matrix.build(rows, rows == 0 ? 0 : Math.floorDiv(data.length, rows), i -> data[i])
            .asLogical(blocks.stream().allMatch(block -> block.logical));
    return vertically ? joined.transpose() : joined;
  }
}
