package dev.quintic.dynare.internal.script;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Values of the endogenous and exogenous variables, as initval and endval set them.
 *
 * @param steadyUnder the parameters under which they are a steady state, or null if they need not
 *     be one
 */
public record Levels(Map<String, Quantity> values, @Nullable Map<String, Quantity> steadyUnder) {
  /** A variable's value; one that was never set is 0. */
  public Quantity get(String name) {
    return values.getOrDefault(name, Quantity.ZERO);
  }

  /** A variable's value as a start for a search, which does not itself set off one. */
  public double guess(String name) {
    Quantity quantity = get(name);
    return (quantity instanceof Quantity.Solved solved ? solved.guess() : quantity)
        .require("the initial value of '" + name + "'");
  }

  /** True if these levels are the steady state at the given parameters. */
  public boolean areSteady(Map<String, Quantity> parameters) {
    return steadyUnder != null
        && parameters.entrySet().stream()
            .allMatch(now -> same(now.getValue(), steadyUnder.get(now.getKey())));
  }

  static boolean same(Quantity a, @Nullable Quantity b) {
    if (a instanceof Quantity.Given && b instanceof Quantity.Given) {
      return Double.compare(a.value(), b.value()) == 0;
    }
    return a instanceof Quantity.Missing && b instanceof Quantity.Missing;
  }
}
