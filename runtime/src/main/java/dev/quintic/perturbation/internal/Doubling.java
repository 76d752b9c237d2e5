package dev.quintic.perturbation.internal;

import dev.quintic.ModelException;
import dev.quintic.internal.Dense;
import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;

/**
 * The stable linear rule without any eigenvalue, by doubling, which is a form of cyclic reduction.
 *
 * <p>Over T periods the equations tie the states x to v, the forward variables' distance from a
 * guessed rule: x(T) = E x(0) + Y v(T) and v(0) = X x(0) + F v(T). Two such spans make one of 2T. E
 * and F both vanish only if the stable solution is unique, and X then corrects the guess.
 */
final class Doubling {
  private static final int MOST_DOUBLINGS = 45;
  private static final int MOST_CORRECTIONS = 4;
  private static final double VANISHED = 1e-9;
  private static final double EXPLODED = 1e100;

  private final LinearSystem system;
  private final int states;
  private final int forward;

  private Doubling(LinearSystem system) {
    this.system = system;
    states = system.stateUnit.length;
    forward = system.forward.length;
  }

  /** The verified rule, with a row per unknown and a column per state, if there is exactly one. */
  static Optional<double[][]> solve(LinearSystem system) {
    Doubling doubling = new Doubling(system);
    return doubling.from(0).or(() -> doubling.from(1));
  }

  /** A guess of zero keeps the model's zeros, but only a random one suits every model. */
  private Optional<double[][]> from(double spread) {
    SplittableRandom random = new SplittableRandom(1);
    double[][] guess = Dense.zeros(forward, states);
    for (int f = 0; f < forward; f++) {
      for (int s = 0; s < system.lagged.length; s++) {
        guess[f][s] = spread * random.nextDouble(-1, 1) / Math.sqrt(states) * unit(f, s);
      }
    }
    try {
      for (int round = 0; round < MOST_CORRECTIONS; round++) {
        double change = correct(guess);
        if (!Double.isFinite(change)) {
          break;
        }
        if (change > LinearSystem.RANK_LIMIT) {
          system.rescale(BlockOrder.inverse(system.impact(guess)));
        }
        double[][] g = ruleGiven(guess, system.inverseImpact(guess));
        if (round > 0 && change < FirstOrder.ACCURATE && system.isSolvedBy(g)) {
          return Optional.of(g);
        }
      }
      return Optional.empty();
    } catch (ModelException singularAtThisGuess) {
      return Optional.empty();
    }
  }

  private double unit(int f, int s) {
    return system.unit[system.forward[f]] / system.stateUnit[s];
  }

  /** Today's rule, when next period's forward variables follow the guess. */
  private double[][] ruleGiven(double[][] guess, double[][] inverseImpact) {
    double[][] exogenous = system.transition(Dense.zeros(inverseImpact.length, states));
    double[][] effect =
        Dense.multiply(system.lead, Dense.multiply(guess, exogenous, states), states);
    return Dense.negated(Dense.multiply(inverseImpact, add(effect, system.state), states));
  }

  /** Adds X to the guess. Returns its relative size, or NaN if no unique rule shows. */
  private double correct(double[][] guess) {
    double[][] inverse = system.inverseImpact(guess);
    double[][] g = ruleGiven(guess, inverse);
    double[][] onV = Dense.negated(Dense.multiply(inverse, system.lead, forward));
    double[][] y = Dense.zeros(states, forward);
    System.arraycopy(Dense.rows(onV, system.lagged), 0, y, 0, system.lagged.length);
    double[][] x = add(Dense.negated(guess), Dense.rows(g, system.forward));
    // In balanced units, and with the roots divided by the threshold.
    double[] ofV = Dense.entries(system.unit, system.forward);
    double[] ofX = system.stateUnit;
    x = scaled(x, ofV, ofX, 1);
    y = scaled(y, ofX, ofV, 1);
    double[][] e = scaled(system.transition(g), ofX, ofX, 1 / system.threshold);
    double[][] f = scaled(Dense.rows(onV, system.forward), ofV, ofV, system.threshold);
    for (int step = 0; !(Math.max(Dense.largest(e), Dense.largest(f)) < VANISHED); step++) {
      if (step == MOST_DOUBLINGS || !(Math.max(Dense.largest(e), Dense.largest(f)) < EXPLODED)) {
        return Double.NaN;
      }
      // In the middle v = W (X E x(0) + F v(2T)), with W = (I - X Y)⁻¹.
      double[][] w =
          BlockOrder.inverse(
              add(Dense.negated(Dense.multiply(x, y, forward)), Dense.identity(forward)));
      double[][] fromStart = Dense.multiply(w, Dense.multiply(x, e, states), states);
      double[][] fromEnd = Dense.multiply(w, f, forward);
      add(x, Dense.multiply(f, fromStart, states));
      f = Dense.multiply(f, fromEnd, forward);
      double[][] middle = add(Dense.multiply(y, fromStart, states), e);
      add(y, Dense.multiply(e, Dense.multiply(y, fromEnd, forward), forward));
      e = Dense.multiply(e, middle, states);
    }
    double change = 0;
    for (int i = 0; i < forward; i++) {
      for (int s = 0; s < states; s++) {
        // The rank condition, in a form that no choice of units can change.
        if (Math.abs(x[i][s] * y[s][i]) > LinearSystem.RANK_LIMIT) {
          return Double.NaN;
        }
        change = Math.max(change, Math.abs(x[i][s]) / (1 + Math.abs(guess[i][s]) / unit(i, s)));
        guess[i][s] += x[i][s] * unit(i, s);
      }
    }
    return change;
  }

  /** Adds b to a, and returns a. */
  private static double[][] add(double[][] a, double[][] b) {
    for (int i = 0; i < a.length; i++) {
      Dense.addScaled(a[i], 1, b[i]);
    }
    return a;
  }

  private static double[][] scaled(double[][] a, double[] rows, double[] columns, double factor) {
    double[][] scaled = Dense.zeros(rows.length, columns.length);
    for (int i = 0; i < rows.length; i++) {
      int row = i;
      Arrays.setAll(scaled[i], j -> factor * a[row][j] * columns[j] / rows[row]);
    }
    return scaled;
  }
}
