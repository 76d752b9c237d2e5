package dev.quintic.perturbation;

import dev.quintic.model.CompiledModel;
import dev.quintic.policy.Policy;
import java.util.List;
import java.util.Map;

/**
 * The Taylor polynomial y = g(x, σ), x' = h(x, σ) + σ η u' around the steady state, in the units of
 * the approximation. As a policy it is the plain polynomial at σ = 1. It is immutable.
 *
 * <p>y are the declared variables, x the {@link CompiledModel#states states}, u the shocks.
 */
public interface TaylorSolution extends Policy {
  /**
   * A monomial: the positions of its states, with repeats and in rising order, and its power of σ.
   */
  public record Term(List<Integer> states, int sigmaPower) {
    /** Sorts the states. */
    public Term {
      states = states.stream().sorted().toList();
    }

    /** The total degree. */
    public int degree() {
      return states.size() + sigmaPower;
    }
  }

  /** The total degree. */
  int order();

  /** The eigenvalues, by rising modulus. */
  List<Root> roots();

  /** Whether shocks fade: no root that counts as stable is a unit root, or larger. */
  boolean isStationary();

  /** The names of the states x. */
  List<String> states();

  /** The same solution as a pruned policy, which cannot explode. */
  Policy pruned();

  /** Every monomial by rising degree, the constant first. */
  List<Term> terms();

  /** The coefficient in a variable's rule of σ^sigmaPower times these states' deviations. */
  double coefficient(String variable, int sigmaPower, String... states);

  /**
   * The coefficient of a monomial in the rule of the variable at a position, factorials included.
   */
  double coefficient(int variable, Term term);

  /** The derivatives gx, hx, gxx and so on. */
  RuleMatrices matrices();

  /**
   * The level of each declared variable at a state, with σ = 1. States are given as levels, and
   * those left out are at rest. A lagged variable may be named {@code k} or {@code k(-1)}.
   */
  Map<String, Double> valueAt(Map<String, Double> stateLevels);
}
