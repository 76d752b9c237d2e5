package dev.quintic.projection.internal;

import dev.quintic.Projection;
import dev.quintic.RequestException;
import dev.quintic.internal.Text;
import dev.quintic.projection.ProjectionSettings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * A grid, and the polynomials that are fitted on it.
 *
 * <p>Smolyak's grid and polynomials share their indices. In one dimension, index 0 has level 0,
 * indices 1 and 2 have level 1, and each further level doubles them. An index is both the degree of
 * a Chebyshev polynomial and the number of one of the nested extrema.
 */
final class Approximation {
  private static final int MOST_STATES_FOR_TENSOR = 3;
  private static final int MOST_TERMS = 20_000;

  final StateBox box;
  final List<double[]> grid;
  final int degree;
  final boolean sparse;

  /** Per polynomial, its power or Chebyshev degree in each state. */
  final List<int[]> terms;

  private final boolean chebyshev;
  private final int highest;

  Approximation(StateBox box, ProjectionSettings settings) {
    this.box = box;
    int n = box.lower.length;
    sparse =
        settings.grid() == Projection.Grid.SMOLYAK
            || (settings.grid() == Projection.Grid.AUTOMATIC
                && n > MOST_STATES_FOR_TENSOR
                && settings.points() == 0);
    chebyshev = settings.basis() == Projection.Basis.CHEBYSHEV;
    degree = settings.degree() > 0 ? settings.degree() : sparse ? 2 : 4;
    terms = indices(n, sparse && chebyshev);
    highest = terms.stream().flatMapToInt(Arrays::stream).max().orElse(0);
    int points = settings.points() > 0 ? settings.points() : degree + 2;
    if (sparse ? settings.points() > 0 : points <= degree) {
      throw new RequestException(
          sparse
              ? "A Smolyak grid has no number of points per state. Set its level, as the degree."
              : Text.format("Degree %d needs more than %d points per state.", degree, points));
    }
    if (sparse) {
      grid =
          indices(n, true).stream()
              .map(
                  index ->
                      box.state(
                          Arrays.stream(index).mapToDouble(Approximation::extremum).toArray(),
                          false))
              .toList();
    } else {
      grid =
          settings.grid() == Projection.Grid.EVEN
              ? box.evenGrid(points)
              : box.chebyshevGrid(points);
    }
  }

  private List<int[]> indices(int n, boolean byLevel) {
    List<int[]> found = new ArrayList<>();
    extend(new int[n], 0, degree, byLevel, found);
    found.sort(Comparator.comparingInt(index -> Arrays.stream(index).sum()));
    return found;
  }

  private static void extend(int[] index, int x, int budget, boolean byLevel, List<int[]> found) {
    if (x == index.length) {
      if (found.size() == MOST_TERMS) {
        throw new RequestException(
            Text.format(
                "This projection has more than %,d terms per variable. Lower its degree.",
                MOST_TERMS));
      }
      found.add(index.clone());
      return;
    }
    for (int i = 0; (byLevel ? level(i) : i) <= budget; i++) {
      index[x] = i;
      extend(index, x + 1, budget - (byLevel ? level(i) : i), byLevel, found);
    }
  }

  private static int level(int index) {
    return index < 2 ? index : 32 - Integer.numberOfLeadingZeros(index - 1);
  }

  private static double extremum(int index) {
    if (index <= 2) {
      return index == 0 ? 0 : 2 * index - 3;
    }
    int half = 1 << (level(index) - 1);
    return Math.cos(Math.PI * (2 * (index - half) - 1) / (2 * half));
  }

  /** A workspace for {@link #evaluate}. */
  double[][] workspace() {
    return new double[box.lower.length][highest + 2];
  }

  /** Writes every polynomial's value at a state. */
  void evaluate(double[] state, double[][] powers, double[] values) {
    for (int x = 0; x < state.length; x++) {
      double c = box.coordinate(x, state[x]);
      double[] own = powers[x];
      own[0] = 1;
      own[1] =
          chebyshev ? (2 * c - box.lower[x] - box.upper[x]) / (box.upper[x] - box.lower[x]) : c;
      for (int k = 2; k <= highest; k++) {
        own[k] = chebyshev ? 2 * own[1] * own[k - 1] - own[k - 2] : own[1] * own[k - 1];
      }
    }
    for (int j = 0; j < values.length; j++) {
      int[] term = terms.get(j);
      double product = 1;
      for (int x = 0; x < term.length; x++) {
        product *= powers[x][term[x]];
      }
      values[j] = product;
    }
  }
}
