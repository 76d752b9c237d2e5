package dev.quintic.dynare.internal.matlab;

import dev.quintic.dynare.internal.text.Limits;
import dev.quintic.internal.Text;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import org.ejml.data.DMatrixRMaj;

/** Real numbers, stored by columns. A logical matrix selects elements when it is an index. */
public final class Matrix implements Value {
  final int rows;
  final int columns;
  final boolean logical;
  private final double[] data;

  private Matrix(int rows, int columns, boolean logical, double[] data) {
    this.rows = rows;
    this.columns = columns;
    this.logical = logical;
    this.data = data;
  }

  /** One number. */
  public static Matrix of(double value) {
    return new Matrix(1, 1, false, new double[] {value});
  }

  static Matrix of(boolean value) {
    return of(value ? 1 : 0).asLogical(true);
  }

  static Matrix of(DMatrixRMaj matrix) {
    int rows = matrix.getNumRows();
    return build(rows, matrix.getNumCols(), i -> matrix.get(i % rows, i / rows));
  }

  /** Fills a matrix from the position of each element. */
  static Matrix build(double rows, double columns, IntToDoubleFunction element) {
    if (rows % 1 != 0 || columns % 1 != 0) {
      throw new Unevaluated("it gives a size that is not a whole number");
    }
    if (Math.max(rows, 1) * Math.max(columns, 1) > Limits.ELEMENTS) {
      throw new Unevaluated(
          Text.format("it passes the limit of %,d elements in a matrix", Limits.ELEMENTS));
    }
    int height = (int) Math.max(rows, 0);
    int width = (int) Math.max(columns, 0);
    double[] data = new double[height * width];
    Arrays.setAll(data, element);
    return new Matrix(height, width, false, data);
  }

  /** The number of elements. */
  public int size() {
    return data.length;
  }

  /** The element at a position that counts down the columns from 0. */
  public double get(int position) {
    return data[position];
  }

  double get(int row, int column) {
    return data[row + column * rows];
  }

  DoubleStream stream() {
    return Arrays.stream(data);
  }

  boolean isVector() {
    return rows == 1 || columns == 1;
  }

  /** True as the condition of an if: not empty, and nowhere zero. */
  public boolean holds() {
    if (stream().anyMatch(Double::isNaN)) {
      throw new Unevaluated("it uses NaN as a condition");
    }
    return data.length > 0 && stream().allMatch(x -> x != 0);
  }

  Matrix asLogical(boolean isLogical) {
    return new Matrix(rows, columns, isLogical, data);
  }

  Matrix map(DoubleUnaryOperator function) {
    return build(rows, columns, i -> function.applyAsDouble(data[i]));
  }

  Matrix transpose() {
    return build(columns, rows, i -> get(i / columns, i % columns)).asLogical(logical);
  }

  Matrix column(int index) {
    return build(rows, 1, i -> get(i, index));
  }

  DMatrixRMaj toEjml() {
    return new DMatrixRMaj(rows, columns, false, data);
  }
}
