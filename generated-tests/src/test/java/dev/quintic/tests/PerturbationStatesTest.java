package dev.quintic.tests;

import static dev.quintic.Quintic.*;
import static java.lang.Math.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.quintic.*;
import dev.quintic.examples.HabitRbc;
import dev.quintic.model.TimeSeries;
import dev.quintic.perturbation.Perturbation;
import dev.quintic.perturbation.internal.Expansion;
import dev.quintic.perturbation.internal.StateRule;
import dev.quintic.policy.Policy;
import dev.quintic.policy.internal.Stepper;
import dev.quintic.policy.internal.Transition;
import dev.quintic.simulation.Simulator;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** How the state is set, moved and read, on a model whose solution is a quadratic. */
class PerturbationStatesTest {
  /** The states are k(-1), z, w, u and v. The shock u also acts through z. */
  @Model(order = 3)
  static class Small {
    @Parameter double rho = 0.5, own = 0;
    @Variable double k, p, z, w;
    @Shock(std = 0.3)
    double e, u, v;

    @Equation
    double stock() {
      return eq(k, 1 + lag(k) / 2 + z + 2 * u + 3 * v);
    }

    @Equation
    double price() {
      return eq(p, lead(z + w) + lag(k) * lag(k) + u * v + lead(u * k));
    }

    @Equation
    double first() {
      return eq(z, rho * lag(z) + e + u);
    }

    @Equation
    double second() {
      return eq(w, 4 + 2 * lag(z) + own * lag(w));
    }
  }

  @Model(order = 3, meanPreservingSpread = true)
  static class Spread extends Small {
    @Override
    @Equation
    double stock() {
      return eq(k, 1 + lag(k) / 2 + z);
    }

    @Override
    @Equation
    double price() {
      return eq(p, lead(z + w));
    }

    @Override
    @Equation
    double first() {
      return eq(z, rho * lag(z) + (e + 2 * u + 2 * v) / 3);
    }
  }

  /**
   * With the spread, Var z = 0.09 / (1 - 0.25), and Var w is four times that. Each mean is -Var /
   * 2.
   */
  private static final double MEAN_Z = -0.06;

  private static final double MEAN_W = -0.24;
  private static final double DRIFT_Z = MEAN_Z - 0.5 * MEAN_Z;
  private static final double DRIFT_W = MEAN_W - 2 * MEAN_Z;
  private static final Map<String, Double> STATE =
      Map.of("k", 3.0, "z", 0.1, "w", 4.5, "u", 0.2, "v", -0.7);

  private final Expansion solution = Solutions.solve(Small.class, 3);
  private final Transition transition = solution.transition();

  /** k, p, z and w at k(-1) = 3, u = 0.2 and v = -0.7. E u k = 3 Var u. */
  private static double[] exact(double z, double w) {
    return new double[] {2.5 + z + 0.4 - 2.1, 4 + 2.5 * z + 9 - 0.14 + 0.27, z, w};
  }

  @Test
  void theRuleIsReadAtAStateGivenInLevels() {
    double[] expected = exact(0.1, 4.5);
    for (Map<String, Double> values :
        List.of(
            solution.valueAt(STATE),
            Simulator.valueAt(solution, STATE),
            Simulator.valueAt(solution.pruned(), STATE))) {
      assertThat(values.values().stream().mapToDouble(value -> value).toArray())
          .containsExactly(expected, within(1e-13));
    }
    assertThat(transition.describe(transition.stateAt(STATE)))
        .isEqualTo("k(-1) = 3, z = 0.1, w = 4.5, u = 0.2, v = -0.7");
    assertThat(solution.coefficient("k", 0, "v")).isCloseTo(3, within(1e-14));
  }

  @Test
  void aStepperStartsAnewFromAnyRow() {
    for (Policy policy : List.of(solution, solution.pruned())) {
      Stepper stepper = policy.stepper(new int[] {0, 1, 2, 3});
      double[] values = new double[4];
      stepper.step(1, new double[] {1, 1, 1}, values);
      stepper.start(new double[] {3, 0, 0.2, 0});
      stepper.step(1, new double[] {0.5, 0.2, -0.7}, values);
      assertThat(values).containsExactly(exact(0.8, 4.4), within(1e-13));
      // A stepper that has been used is brought to a state just as well.
      stepper.step(1, transition.approach(stepper, transition.stateAt(STATE)), values);
      assertThat(values).containsExactly(exact(0.1, 4.5), within(1e-13));
    }
    double[] memory = {9, 9, 9, 9, 9};
    transition.remember(new double[] {3, 0, 0.2, 0}, 0, memory);
    assertThat(memory).containsExactly(new double[] {1, 0.1, 0.4, 0, 0}, within(1e-14));
  }

  @Test
  void theSpreadLowersEachMeanByHalfItsVarianceFromOrderTwoOn() {
    Expansion spread = Solutions.solve(Spread.class, 3);
    for (Policy policy : List.of(spread, spread.pruned())) {
      Stepper stepper = policy.stepper();
      double[] values = new double[4];
      stepper.step(1, new double[3], values);
      stepper.step(1, spread.transition().approach(stepper, new double[3]), values);
      assertThat(values)
          .containsExactly(new double[] {2, 4 + DRIFT_Z + DRIFT_W, 0, 4}, within(1e-13));

      TimeSeries calm = new Simulator(policy).run(new double[60][3]);
      assertThat(calm.column("z")[59]).isCloseTo(MEAN_Z, within(1e-13));
      assertThat(calm.column("w")[59]).isCloseTo(4 + MEAN_W, within(1e-13));
    }
    assertThat(spread.matrices().hss()[2][0]).isCloseTo(2 * DRIFT_W, within(1e-13));
    assertThat(spread.matrices().h(0, 3)[2][0]).isZero();
    assertThat(Solutions.solve(Spread.class, 1).transition().drift(0)).isZero();
    assertThatThrownBy(
            () -> Perturbation.solve(Solutions.parameters(Spread.class).with("rho", -1), 2))
        .isInstanceOf(ModelException.class)
        .hasMessageContaining("needs stationary");
  }

  @Test
  void onlyAPrunedOrLinearPolicyCountsAsPruned() {
    Expansion linear = Solutions.solve(Small.class, 1);
    assertThat(Expansion.behindPruned(solution.pruned())).containsSame(solution);
    assertThat(Expansion.behindPruned(linear)).containsSame(linear);
    assertThat(Expansion.behindPruned(solution)).isEmpty();
  }

  @Test
  void theSlopesOfARuleAreThoseOfItsValues() {
    StateRule rule = Solutions.solve(HabitRbc.class, 4).rule(4, new int[] {0, 1});
    double[] state = {0.1, -0.2, 0.15, 0.05};
    double[][] slopes = new double[2][4];
    rule.differentiate(state, slopes);
    for (int x = 0; x < 4; x++) {
      // The five-point formula is exact for a quartic.
      double[] expected = new double[2];
      for (int steps : new int[] {-2, -1, 1, 2}) {
        double[] moved = state.clone();
        moved[x] += 0.1 * steps;
        double[] values = new double[2];
        rule.evaluate(moved, values, 0);
        for (int i = 0; i < 2; i++) {
          expected[i] += values[i] * (abs(steps) == 1 ? 8 : -1) * signum(steps) / 1.2;
        }
      }
      assertThat(new double[] {slopes[0][x], slopes[1][x]})
          .containsExactly(expected, within(1e-12));
    }
  }

  /** The tables that solutions of one model share are built afresh here. */
  @Test
  void theFirstSolutionOfAModelMatchesTheReference() throws ClassNotFoundException {
    Policy policy = Perturbation.solve(Reloaded.of(HabitRbc.class).parameters(), 5);
    TimeSeries path = Solutions.simulate(policy, "habit-rbc/shocks.csv", 60);
    assertThat(Figures.reference("habit-rbc/order5.csv").errorOf(path::column)).isLessThan(1e-9);
  }
}
