package dev.quintic.perturbation.internal;

import dev.quintic.ConvergenceException;
import dev.quintic.internal.Dense;
import dev.quintic.internal.Monomials;
import dev.quintic.perturbation.Root;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Finds the stable linear rule of the unknowns in the states. */
final class FirstOrder {
  private static final int MOST_REFINEMENTS = 5;

  final LinearSystem system;
  private final Pencil pencil;
  private final List<Root> processRoots = new ArrayList<>();

  FirstOrder(LinearSystem system) {
    this.system = system;
    pencil = new Pencil(system);
    double[] units =
        Arrays.copyOfRange(system.stateUnit, system.lagged.length, system.stateUnit.length);
    Staircase staircase = new Staircase(Schur.balanced(system.persistence, units));
    processRoots.addAll(Collections.nCopies(staircase.remove(0, false).size(), new Root(0, 0)));
    Schur schur = new Schur(staircase.rest);
    for (int i = 0; i < staircase.rest.length; i++) {
      processRoots.add(schur.root(i));
    }
  }

  /** All roots, by rising modulus. */
  List<Root> roots() {
    return Stream.concat(pencil.roots().stream(), processRoots.stream())
        .sorted(Comparator.comparingDouble(Root::modulus).thenComparingDouble(Root::imaginary))
        .toList();
  }

  /** The rule, with a row per unknown and a column per state, and the feedback at that rule. */
  static final class Linear {
    final double[][] rule;
    final Feedback feedback;

    Linear(double[][] rule, Feedback feedback) {
      this.rule = rule;
      this.feedback = feedback;
    }
  }

  Linear solve(Monomials monomials) {
    for (Root root : processRoots) {
      if (!root.isStable(system.threshold)) {
        throw Diagnosis.explosiveProcess(system, root);
      }
    }
    int states = system.stateUnit.length;
    int lagged = system.lagged.length;
    Feedback feedback = new Feedback(system, pencil.forwardRule());
    double[][] endogenous = Dense.multiply(feedback.inverse, system.state, lagged);
    double[][] g = Dense.zeros(endogenous.length, states);
    for (int i = 0; i < g.length; i++) {
      for (int s = 0; s < lagged; s++) {
        g[i][s] = -endogenous[i][s];
      }
    }
    // Newton steps fill the exogenous columns, which are linear, and polish the others.
    double change = states == 0 ? 0 : 1;
    for (int step = 0; step < MOST_REFINEMENTS && change > 1e-13; step++) {
      if (step > 0) {
        feedback = new Feedback(system, Dense.rows(g, system.forward));
      }
      double[][] correction =
          new Sylvester(monomials, system, feedback, g)
              .solve(Dense.transpose(residual(g), states), 1);
      change = 0;
      for (int i = 0; i < g.length; i++) {
        for (int s = 0; s < states; s++) {
          g[i][s] += correction[s][i];
          if (s < lagged) {
            double balance = system.stateUnit[s] / system.unit[i];
            change =
                Math.max(
                    change,
                    Math.abs(correction[s][i]) * balance / (1 + Math.abs(g[i][s]) * balance));
          }
        }
      }
    }
    if (!(change < 1e-6 && Double.isFinite(Dense.largest(g)))) {
      throw new ConvergenceException(
          "The linear solution cannot be computed accurately: the equations are nearly collinear,"
              + " or a stable and an explosive root nearly meet. Run check to see the roots.");
    }
    return new Linear(g, feedback);
  }

  private double[][] residual(double[][] g) {
    int states = system.stateUnit.length;
    double[][] expected =
        Dense.multiply(Dense.rows(g, system.forward), system.transition(g), states);
    double[][] residual = Dense.multiply(system.lead, expected, states);
    double[][] today = Dense.multiply(system.current, g, states);
    for (int i = 0; i < g.length; i++) {
      Dense.addScaled(residual[i], 1, today[i]);
      Dense.addScaled(residual[i], 1, system.state[i]);
    }
    return residual;
  }

  /** The variables that move with a root. */
  List<String> variablesBehind(Root root) {
    return processRoots.contains(root)
        ? Diagnosis.processesBehind(system, root)
        : Diagnosis.variablesBehind(system, root);
  }
}
