package dev.quintic.processor.internal.emit;

import com.palantir.javapoet.MethodSpec;
import dev.quintic.internal.Monomials;
import java.util.Arrays;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import javax.lang.model.element.Modifier;

/**
 * Writes the products from which a simulation evaluates its polynomials, for models small enough.
 */
final class KernelWriter {
  /** Beyond this many products, loops are as fast and the method would near HotSpot's limit. */
  private static final int MOST_PRODUCTS = 260;

  private final int states;

  KernelWriter(int states) {
    this.states = states;
  }

  /** The monomials of x, by rising degree. */
  Optional<MethodSpec> plain(int order) {
    if (states == 0 || Monomials.size(states + 1, order) > MOST_PRODUCTS) {
      return Optional.empty();
    }
    Monomials monomials = new Monomials(states, order);
    MethodSpec.Builder method =
        RoutineWriter.evaluation("order" + order).addModifiers(Modifier.STATIC);
    int output = 0;
    for (int d = 1; d <= order; d++) {
      for (int m = 0; m < monomials.count(states, d); m++) {
        int[] tuple = monomials.tuple(d, m);
        String value =
            d == 1
                ? "y[" + RoutineWriter.offset("at", m) + "]"
                : name(Arrays.copyOf(tuple, d - 1)) + " * x" + tuple[d - 1];
        store(method, output++, d < order ? name(tuple) : "", value);
      }
    }
    return Optional.of(method.build());
  }

  /** For each j, part j of the monomials of (x, σ) up to degree j. */
  Optional<MethodSpec> pruned(int order) {
    int width = states + 1;
    double products = 0;
    for (int d = 1; d <= order; d++) {
      products += Monomials.size(width, d) * (order - d + 1) * (order - d + 2) / 2;
    }
    if (order == 1 || products > MOST_PRODUCTS) {
      return Optional.empty();
    }
    Monomials monomials = new Monomials(width, order);
    MethodSpec.Builder method =
        RoutineWriter.evaluation("pruned" + order).addModifiers(Modifier.STATIC);
    int output = 0;
    for (int j = 1; j <= order; j++) {
      for (int d = 1; d <= j; d++) {
        for (int m = 0; m < monomials.count(width, d); m++) {
          int[] tuple = monomials.tuple(d, m);
          StringJoiner sum =
              new StringJoiner(" + ")
                  .setEmptyValue("y[" + RoutineWriter.offset("at", (j - 1) * width + m) + "]");
          for (int i = 1; i <= j - d + 1 && d > 1; i++) {
            sum.add(
                name(Arrays.copyOf(tuple, d - 1))
                    + "_part"
                    + (j - i)
                    + " * x"
                    + tuple[d - 1]
                    + "_part"
                    + i);
          }
          store(method, output++, j < order ? name(tuple) + "_part" + j : "", sum.toString());
        }
      }
    }
    return Optional.of(method.build());
  }

  private static void store(MethodSpec.Builder method, int output, String local, String value) {
    if (!local.isEmpty()) {
      method.addStatement("double $L = $L", local, value);
    }
    method.addStatement(
        "out[$L] = $L", RoutineWriter.offset("to", output), local.isEmpty() ? value : local);
  }

  private static String name(int[] tuple) {
    return Arrays.stream(tuple).mapToObj(x -> "x" + x).collect(Collectors.joining());
  }
}
