package dev.quintic.analysis;

import dev.quintic.ConvergenceException;
import dev.quintic.internal.Dense;
import dev.quintic.internal.Lyapunov;
import dev.quintic.model.Shocks;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * A pruned solution as the linear system z' = A z + ξ', after Andreasen, Fernández-Villaverde and
 * Rubio-Ramírez (2018). z holds every monomial in the state's parts up to the solution's order, by
 * rising order; the first is the constant 1, for which A has a row of zeros.
 *
 * <p>A monomial's next value is a sum of terms z_a u^α. ξ collects z_a (u^α - E u^α), so it is
 * uncorrelated over time. Those z_a are of lower order, so Var ξ follows order by order.
 */
final class StateSpace {
  private static final int MOST_DOUBLINGS = 60;
  private static final double NEGLIGIBLE = 1e-20;

  final double[][] a;

  private final PrunedRules rules;
  private final Shocks shocks;
  private final List<Long> basis = new ArrayList<>(List.of(0L));
  private final Map<Long, Integer> positions = new HashMap<>(Map.of(0L, 0));
  private final Map<Long, Double> shockMoments = new HashMap<>(Map.of(0L, 1.0));

  /** The number of monomials up to each order. */
  private final int[] ends;

  /** A term z_a u^α. */
  private record Surprise(int state, long shocks) {}

  private final List<Map<Surprise, Double>> surprises = new ArrayList<>();

  StateSpace(PrunedRules rules) {
    this.rules = rules;
    shocks = rules.solution.steadyState().shocks();
    ends = new int[rules.order + 1];
    ends[0] = 1;
    List<Graded> nextStates = IntStream.range(0, rules.states()).mapToObj(rules::next).toList();
    List<Graded> next = new ArrayList<>(List.of(Graded.constant(rules.order, 1)));
    for (int total = 1; total <= rules.order; total++) {
      for (int part = 1; part <= total; part++) {
        for (int state = 0; state < rules.states(); state++) {
          if (rules.hasPart(state, part)) {
            extend(next, total - part, rules.number(state, part), nextStates.get(state).only(part));
          }
        }
      }
      ends[total] = basis.size();
    }
    a = new double[basis.size()][basis.size()];
    surprises.add(Map.of());
    for (int total = 1; total <= rules.order; total++) {
      for (int row = ends[total - 1]; row < ends[total]; row++) {
        surprises.add(split(next.get(row).part(total), a[row]));
      }
    }
  }

  /** Multiplies a variable into each monomial of an order that holds no later variable. */
  private void extend(List<Graded> next, int order, int number, Graded nextValue) {
    for (int m = order == 0 ? 0 : ends[order - 1]; m < ends[order]; m++) {
      if ((basis.get(m) & Graded.MASK) <= number) {
        positions.put(Graded.product(basis.get(m), number), basis.size());
        basis.add(Graded.product(basis.get(m), number));
        next.add(next.get(m).times(nextValue));
      }
    }
  }

  private Map<Surprise, Double> split(Map<Long, Double> terms, double[] expected) {
    Map<Surprise, Double> surprise = new LinkedHashMap<>();
    terms.forEach(
        (monomial, coefficient) -> {
          int bits = 0;
          while (((monomial >>> bits) & Graded.MASK) >= rules.shockNumber(0)) {
            bits += Graded.BITS;
          }
          int state = position(monomial >>> bits);
          long power = monomial & ((1L << bits) - 1);
          expected[state] += coefficient * shockMoment(power, 0);
          if (power != 0) {
            surprise.put(new Surprise(state, power), coefficient);
          }
        });
    return surprise;
  }

  private int position(long monomial) {
    return Objects.requireNonNull(positions.get(monomial));
  }

  /** E of the product of two monomials in the shocks. */
  private double shockMoment(long first, long second) {
    IntStream.Builder factors = IntStream.builder();
    for (long monomial : new long[] {first, second}) {
      for (long rest = monomial; rest != 0; rest >>>= Graded.BITS) {
        factors.add((int) (rest & Graded.MASK) - rules.shockNumber(0));
      }
    }
    int[] all = factors.build().toArray();
    return second == 0
        ? shockMoments.computeIfAbsent(first, key -> shocks.moment(all))
        : shocks.moment(all);
  }

  /** The coefficients of a polynomial on z. */
  double[] row(Graded polynomial) {
    double[] row = new double[basis.size()];
    for (int j = 0; j <= rules.order; j++) {
      polynomial.part(j).forEach((monomial, coefficient) -> row[position(monomial)] += coefficient);
    }
    return row;
  }

  /** E z, which at order 1 is zero but for the constant. */
  double[] mean() {
    double[] mean = new double[a.length];
    mean[0] = 1;
    if (rules.order > 1) {
      forEachDoubling(a, power -> Dense.addScaled(mean, 1, Dense.times(power, mean)));
    }
    return mean;
  }

  /** Hands over A, A², A⁴ and so on, until the power is negligible. */
  static void forEachDoubling(double[][] a, Consumer<double[][]> step) {
    double[][] power = a;
    for (int doubling = 0; !(Dense.largest(power) < NEGLIGIBLE); doubling++) {
      if (doubling == MOST_DOUBLINGS) {
        throw diverges();
      }
      step.accept(power);
      power = Dense.multiply(power, power, a.length);
    }
  }

  /** At order 1, ξ = B ε for the orthogonal factors ε of the shocks. Returns B'. */
  double[][] impacts() {
    double[][] impacts = new double[shocks.count()][a.length];
    for (int row = 1; row < ends[1]; row++) {
      for (Map.Entry<Surprise, Double> term : surprises.get(row).entrySet()) {
        int shock = (int) term.getKey().shocks() - rules.shockNumber(0);
        for (int factor = 0; factor < impacts.length; factor++) {
          impacts[factor][row] += term.getValue() * shocks.loading(shock, factor);
        }
      }
    }
    return impacts;
  }

  /** Var ξ. */
  double[][] innovationVariance(double[] mean) {
    double[][] variance = innovationVariance(ends[1], new double[][] {{1}});
    for (int total = 2; total <= rules.order; total++) {
      int size = ends[total - 1];
      double[][] corner = new double[size][];
      Arrays.setAll(corner, i -> Arrays.copyOf(a[i], size));
      double[][] products = lyapunov(corner, variance);
      for (int i = 0; i < size; i++) {
        Dense.addScaled(products[i], mean[i], mean);
      }
      variance = innovationVariance(ends[total], products);
    }
    return variance;
  }

  /** The same for the first rows, given E z z' of the orders below theirs. */
  private double[][] innovationVariance(int rows, double[][] products) {
    Map<Surprise, Integer> columns = new LinkedHashMap<>();
    Map<Long, Integer> powers = new LinkedHashMap<>();
    for (Map<Surprise, Double> row : surprises.subList(0, rows)) {
      for (Surprise term : row.keySet()) {
        columns.putIfAbsent(term, columns.size());
        powers.putIfAbsent(term.shocks(), powers.size());
      }
    }
    long[] power = powers.keySet().stream().mapToLong(key -> key).toArray();
    double[][] covariance = new double[power.length][power.length];
    for (int i = 0; i < power.length; i++) {
      for (int j = 0; j <= i; j++) {
        covariance[i][j] =
            shockMoment(power[i], power[j]) - shockMoment(power[i], 0) * shockMoment(power[j], 0);
        covariance[j][i] = covariance[i][j];
      }
    }
    int[] stateOf = columns.keySet().stream().mapToInt(Surprise::state).toArray();
    int[] powerOf =
        columns.keySet().stream().mapToInt(term -> powers.getOrDefault(term.shocks(), 0)).toArray();
    double[][] inner = new double[stateOf.length][stateOf.length];
    for (int i = 0; i < inner.length; i++) {
      for (int j = 0; j < inner.length; j++) {
        inner[i][j] = products[stateOf[i]][stateOf[j]] * covariance[powerOf[i]][powerOf[j]];
      }
    }
    double[][] outer = new double[rows][inner.length];
    for (int row = 0; row < rows; row++) {
      double[] own = outer[row];
      surprises
          .get(row)
          .forEach((term, coefficient) -> own[columns.getOrDefault(term, 0)] = coefficient);
    }
    return Dense.sandwich(outer, inner);
  }

  /** Solves Σ = A Σ A' + Q. */
  static double[][] lyapunov(double[][] a, double[][] q) {
    return Lyapunov.solve(a, q, MOST_DOUBLINGS, NEGLIGIBLE).orElseThrow(StateSpace::diverges);
  }

  private static ConvergenceException diverges() {
    return new ConvergenceException(
        "The variance of the state does not converge. Ask for simulated moments.");
  }
}
