package dev.quintic.analysis;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A sparse polynomial whose terms are sorted into parts by their order in the perturbation, and cut
 * off above the last. A monomial is packed into a long: its variables' numbers, from 1 on, in 12
 * bits each, the highest in the lowest bits.
 */
final class Graded {
  static final int BITS = 12;
  static final int MASK = (1 << BITS) - 1;

  private final List<Map<Long, Double>> parts = new ArrayList<>();

  /** Zero. */
  Graded(int order) {
    for (int j = 0; j <= order; j++) {
      parts.add(new HashMap<>());
    }
  }

  static Graded constant(int order, double value) {
    return new Graded(order).add(0, 0, value);
  }

  int order() {
    return parts.size() - 1;
  }

  Map<Long, Double> part(int j) {
    return parts.get(j);
  }

  /** The value at the steady state. */
  double atRest() {
    return parts.get(0).getOrDefault(0L, 0.0);
  }

  boolean isConstant() {
    return parts.stream().skip(1).allMatch(Map::isEmpty);
  }

  /** Adds a term in place. */
  Graded add(int part, long monomial, double coefficient) {
    if (coefficient != 0) {
      parts.get(part).merge(monomial, coefficient, Double::sum);
    }
    return this;
  }

  /** Adds a multiple of another in place. */
  Graded add(double factor, Graded other) {
    for (int j = 0; j < parts.size() && factor != 0; j++) {
      for (Map.Entry<Long, Double> term : other.part(j).entrySet()) {
        add(j, term.getKey(), factor * term.getValue());
      }
    }
    return this;
  }

  Graded times(double factor) {
    return new Graded(order()).add(factor, this);
  }

  Graded times(Graded other) {
    Graded product = new Graded(order());
    for (int i = 0; i <= order(); i++) {
      for (int j = 0; i + j <= order(); j++) {
        for (Map.Entry<Long, Double> a : part(i).entrySet()) {
          for (Map.Entry<Long, Double> b : other.part(j).entrySet()) {
            product.add(i + j, product(a.getKey(), b.getKey()), a.getValue() * b.getValue());
          }
        }
      }
    }
    return product;
  }

  /** Part j alone. */
  Graded only(int j) {
    Graded only = new Graded(order());
    only.part(j).putAll(part(j));
    return only;
  }

  /** f of this, given the value and the derivatives of f at rest. */
  Graded compose(double[] derivatives) {
    Graded deviation = times(1);
    deviation.part(0).clear();
    Graded sum = constant(order(), derivatives[0]);
    Graded power = constant(order(), 1);
    for (int k = 1; k <= order(); k++) {
      power = power.times(deviation).times(1.0 / k);
      sum.add(derivatives[k], power);
    }
    return sum;
  }

  static long product(long first, long second) {
    long product = 0;
    long a = first;
    long b = second;
    for (int shift = 0; a != 0 || b != 0; shift += BITS) {
      if ((a & MASK) >= (b & MASK)) {
        product |= (a & MASK) << shift;
        a >>>= BITS;
      } else {
        product |= (b & MASK) << shift;
        b >>>= BITS;
      }
    }
    return product;
  }
}
