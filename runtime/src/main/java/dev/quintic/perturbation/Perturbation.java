package dev.quintic.perturbation;

import dev.quintic.model.Parameters;
import dev.quintic.perturbation.internal.Expander;
import dev.quintic.steady.SteadyPoint;
import dev.quintic.steady.SteadySolver;
import java.util.List;

/** Solves a model by perturbation around its steady state. */
public final class Perturbation {
  private Perturbation() {}

  /** Finds the steady state, and solves to an order from 1 to the compiled one. */
  public static TaylorSolution solve(Parameters parameters, int order) {
    Expander.requireFeasible(parameters.model(), order);
    return solve(SteadySolver.solve(parameters), order);
  }

  /** Solves around a steady state. Each way to fail has an exception of its own. */
  public static TaylorSolution solve(SteadyPoint steady, int order) {
    return Expander.solve(steady, order);
  }

  /** The eigenvalues by rising modulus, whether or not there is a unique stable solution. */
  public static List<Root> roots(SteadyPoint steady) {
    return Expander.roots(steady);
  }
}
