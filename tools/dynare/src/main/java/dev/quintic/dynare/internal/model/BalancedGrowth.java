package dev.quintic.dynare.internal.model;

import dev.quintic.dynare.internal.syntax.Symbol;
import dev.quintic.dynare.internal.text.Notes;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Checks the deflators. On a balanced path, a change in the level of the trends multiplies each
 * equation by a factor that is the same for all values of the variables.
 */
public final class BalancedGrowth {
  private static final double OTHER_LEVEL = 1.3;
  private static final double TOLERANCE = 1e-6;

  private BalancedGrowth() {}

  /** Refuses an equation in which the trends do not cancel at these parameter values. */
  public static void check(Equations model, Map<String, Double> parameters) {
    if (model.file().names(Symbol.Kind.TREND).isEmpty()) {
      return;
    }
    Equations moved =
        Equations.resolve(model.file(), new Notes(unused -> {}), OTHER_LEVEL, Set.of());
    double[][] factors = new double[2][];
    for (int seed = 0; seed < 2; seed++) {
      double[] before = residuals(model, parameters, seed);
      double[] after = residuals(moved, parameters, seed);
      factors[seed] =
          IntStream.range(0, before.length).mapToDouble(i -> after[i] / before[i]).toArray();
    }
    for (int i = 0; i < factors[0].length; i++) {
      // An equation that is not defined at the trial points gives NaN, and says nothing.
      if (Math.abs(factors[0][i] / factors[1][i] - 1) > TOLERANCE) {
        throw model
            .equations()
            .get(i)
            .place()
            .error("The trends do not cancel in this equation. Check its variables' deflators.");
      }
    }
  }

  private static double[] residuals(Equations model, Map<String, Double> parameters, int seed) {
    Map<String, Double> known = new HashMap<>(parameters);
    model.file().names(Symbol.Kind.PARAMETER).forEach(name -> known.putIfAbsent(name, Double.NaN));
    ToDoubleFunction<Term> leaves =
        leaf -> {
          if (leaf instanceof Term.Reference at) {
            long key = 31L * at.hashCode() + seed;
            return known.getOrDefault(at.name(), new SplittableRandom(key).nextDouble(0.4, 0.6));
          }
          return known.getOrDefault(((Term.Local) leaf).name(), Double.NaN);
        };
    model.locals().forEach(local -> known.put(local.name(), local.value().evaluate(leaves)));
    return model.equations().stream().mapToDouble(e -> e.residual().evaluate(leaves)).toArray();
  }
}
