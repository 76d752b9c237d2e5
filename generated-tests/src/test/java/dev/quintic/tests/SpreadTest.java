package dev.quintic.tests;

import static dev.quintic.Quintic.*;
import static java.lang.Math.exp;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.quintic.*;
import dev.quintic.analysis.MomentSettings;
import dev.quintic.analysis.Moments;
import dev.quintic.model.CompiledModel;
import dev.quintic.model.TimeSeries;
import dev.quintic.simulation.Simulator;
import dev.quintic.simulation.SolveSettings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The mean-preserving spread keeps E exp(z) = 1, wherever the lags of z appear. */
class SpreadTest {
  @Model(order = 2, meanPreservingSpread = true)
  static class Lagged {
    @Variable double z, level, past, distant, growth, stock, output;

    @Shock(std = 0.1)
    double e;

    @Equation
    double law() {
      return eq(z, 0.8 * lag(z) + e);
    }

    @Equation
    double[] uses() {
      return new double[] {
        eq(level, exp(z)),
        eq(past, exp(lag(z))),
        eq(distant, exp(lag(z, 3))),
        eq(growth, z - lag(z)),
        eq(stock, 0.5 * lag(stock) + 0.5 * lag(z)),
        eq(output, exp(lag(stock)))
      };
    }
  }

  static class TwoLags extends Lagged {
    @Override
    double law() {
      return eq(z, 0.5 * lag(z) + 0.3 * lag(z, 2) + e);
    }
  }

  static class MovingAverage extends Lagged {
    @Override
    double law() {
      return eq(z, 0.5 * lag(z) + e + 0.4 * lag(e));
    }
  }

  /** At order 2, E exp(z) = 1 + E z + Var z / 2. */
  @ParameterizedTest
  @ValueSource(classes = {Lagged.class, TwoLags.class, MovingAverage.class})
  void theMeanOfTheLevelIsOneAtEveryLag(Class<?> model) {
    Moments moments = Moments.of(Solutions.solve(model, 2).pruned(), MomentSettings.usual());
    for (String name : new String[] {"level", "past", "distant"}) {
      assertThat(moments.mean(name).value()).as(name).isCloseTo(1, within(1e-12));
    }
    assertThat(moments.mean("z").value()).isLessThan(-0.005);
  }

  @ParameterizedTest
  @EnumSource(
      value = SolutionMethod.class,
      names = {"PERTURBATION", "PRUNED", "EXTENDED_PERTURBATION"})
  void theLagIsTheShiftedProcessAndAStockGetsNoShiftOfItsOwn(SolutionMethod method) {
    double mean = -0.01 / (1 - 0.64) / 2;
    CompiledModel model = CompiledModel.of(Lagged.class);
    double[][] shocks = new double[200][1];
    shocks[0][0] = 0.1;
    TimeSeries path =
        new Simulator(SolveSettings.of(model).with(method, 2).solve(model.parameters()))
            .run(shocks);
    double[] z = path.column("z");
    assertThat(z[199]).isCloseTo(mean, within(1e-14));
    assertThat(path.column("stock")[199]).isCloseTo(mean, within(1e-12));
    assertThat(path.column("growth")[0]).isCloseTo(z[0], within(1e-12));
    assertThat(path.column("growth")[2]).isCloseTo(z[2] - z[1], within(1e-12));
  }

  @Model(order = 2)
  static class Unshifted extends Lagged {}

  @Test
  void withoutTheSpreadTheStatesStayAsTheyAre() {
    assertThat(CompiledModel.of(Unshifted.class).states())
        .containsExactlyInAnyOrder("z(-1)", "stock(-1)", "z(-2)", "z(-3)", "e");
    assertThat(CompiledModel.of(Lagged.class).states())
        .containsExactlyInAnyOrder("stock(-1)", "z", "z(-1)", "z(-2)", "z(-3)");
  }
}
