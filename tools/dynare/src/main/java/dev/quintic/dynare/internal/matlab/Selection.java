package dev.quintic.dynare.internal.matlab;

import dev.quintic.dynare.internal.text.Limits;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The elements that an index picks from an array, and the shapes that go with them. */
final class Selection {
  /** The positions in the array, counted down the columns of its grown shape. */
  final int[] positions;

  /** The array's shape once it has grown to hold every position. */
  final int rows;

  final int columns;

  private final int resultRows;
  private final int resultColumns;
  private final boolean grows;

  /** Each index is a matrix, or the text ":". */
  Selection(int height, int width, List<Value> indices) {
    if (indices.size() == 1) {
      Value index = indices.get(0);
      positions = along(index, height * width);
      int needed = extent(positions, height * width);
      grows = needed > height * width;
      Operators.requireFit(!grows || height <= 1 || width == 1);
      boolean column = width == 1 && height > 1;
      rows = !grows ? height : column ? needed : 1;
      columns = !grows ? width : column ? 1 : needed;
      if (index instanceof Matrix shape && !shape.logical && !(shape.isVector() && isLine())) {
        resultRows = shape.rows;
        resultColumns = shape.columns;
      } else {
        boolean row = height == 1 && index instanceof Matrix;
        resultRows = row ? 1 : positions.length;
        resultColumns = row ? positions.length : 1;
      }
    } else if (indices.size() == 2) {
      int[] down = along(indices.get(0), height);
      int[] across = along(indices.get(1), width);
      rows = extent(down, height);
      columns = extent(across, width);
      grows = rows > height || columns > width;
      resultRows = down.length;
      resultColumns = across.length;
      Operators.requireFit((double) rows * columns <= Limits.ELEMENTS);
      Operators.requireFit((double) down.length * across.length <= Limits.ELEMENTS);
      positions = new int[down.length * across.length];
      Arrays.setAll(positions, i -> down[i % down.length] + across[i / down.length] * rows);
    } else {
      throw new Unevaluated("it has other than one or two indices");
    }
  }

  private boolean isLine() {
    return (rows == 1) != (columns == 1);
  }

  private static int[] along(Value index, int length) {
    if (index.equals(new Value.Chars(":"))) {
      return IntStream.range(0, length).toArray();
    }
    Matrix numbers = index.matrix();
    if (numbers.logical) {
      return IntStream.range(0, numbers.size()).filter(i -> numbers.get(i) != 0).toArray();
    }
    if (!numbers.stream().allMatch(i -> i >= 1 && i <= Limits.ELEMENTS && i % 1 == 0)) {
      throw new Unevaluated("an index in it is not a positive whole number");
    }
    return numbers.stream().mapToInt(i -> (int) i - 1).toArray();
  }

  private static int extent(int[] positions, int length) {
    return Math.max(length, Arrays.stream(positions).max().orElse(-1) + 1);
  }

  /** Refuses an index beyond the array. */
  Selection inside() {
    if (grows) {
      throw new Unevaluated("an index in it lies outside the matrix");
    }
    return this;
  }

  Matrix read(IntToDoubleFunction array) {
    inside();
    return Matrix.build(resultRows, resultColumns, i -> array.applyAsDouble(positions[i]));
  }

  /** The value for the i-th position; a single number serves them all. */
  double element(Matrix values, int i) {
    Operators.requireFit(values.size() == 1 || values.size() == positions.length);
    return values.get(values.size() == 1 ? 0 : i);
  }

  Matrix write(Matrix old, Matrix values) {
    double[] data = new double[rows * columns];
    for (int i = 0; i < old.size(); i++) {
      data[i % old.rows + i / old.rows * rows] = old.get(i);
    }
    for (int i = 0; i < positions.length; i++) {
      data[positions[i]] = element(values, i);
    }
    return Matrix.build(rows, columns, i -> data[i]).asLogical(old.logical && values.logical);
  }
}
