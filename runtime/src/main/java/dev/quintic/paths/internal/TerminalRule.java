package dev.quintic.paths.internal;

import dev.quintic.internal.spi.Layout;
import dev.quintic.perturbation.internal.Expansion;
import dev.quintic.perturbation.internal.StateRule;
import dev.quintic.policy.internal.Transition;

/** Ends a path with the σ = 0 perturbation rule, so that a short horizon does little harm. */
final class TerminalRule {
  private final Transition transition;
  private final StateRule rule;
  private final int width;
  private final double[] state;
  private final double[][] slopes;

  TerminalRule(Expansion solution, int order) {
    Layout layout = solution.steadyState().model().layout();
    transition = solution.transition();
    rule = solution.certaintyEquivalent(order, layout.forward);
    width = layout.width;
    state = new double[layout.states];
    slopes = new double[layout.forward.length][layout.lagged.length];
  }

  /** Fills the row after the one that starts at {@code rows[at]}. */
  void apply(double[] rows, int at) {
    transition.remember(rows, at, state);
    rule.evaluate(state, rows, at + width);
    transition.writeProcesses(state, rows, at + width);
  }

  /** The derivatives of that row's forward variables by this row's lagged ones. */
  double[][] slopes(double[] rows, int at) {
    transition.remember(rows, at, state);
    rule.differentiate(state, slopes);
    return slopes;
  }
}
