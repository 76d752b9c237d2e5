package dev.quintic.tests;

import static dev.quintic.Quintic.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.quintic.*;
import dev.quintic.analysis.MomentSettings;
import dev.quintic.analysis.Moments;
import dev.quintic.perturbation.ExplosivePathException;
import dev.quintic.perturbation.IndeterminacyException;
import dev.quintic.perturbation.NoStableSolutionException;
import dev.quintic.perturbation.Perturbation;
import dev.quintic.perturbation.TaylorSolution;
import dev.quintic.simulation.Simulator;
import dev.quintic.steady.SteadyPoint;
import dev.quintic.steady.SteadySolver;
import java.util.Map;
import org.junit.jupiter.api.Test;

class StabilityThresholdTest {
  @Model(order = 1, stabilityThreshold = 1.001)
  static class Growing {
    @Parameter double rho = 1.0005, stock = 0.5, discount = 0.5;
    @Variable double d, p, k, z;
    @Shock double e, u;

    @Equation
    double[] equations() {
      return new double[] {
        eq(d, rho * lag(d) + e),
        eq(p, discount * lead(p) + d),
        eq(z, 0.6 * lag(z) + u),
        eq(k, stock * lag(k) + z * (1 + z))
      };
    }
  }

  private final SteadyPoint steady = Solutions.steady(Growing.class);

  @Test
  void aWiderThresholdAdmitsAGrowingRoot() {
    TaylorSolution solution = Perturbation.solve(steady, 1);
    assertThat(solution.coefficient("p", 0, "d")).isCloseTo(1 / (1 - 0.5 * 1.0005), within(1e-13));
    assertThat(solution.isStationary()).isFalse();
    assertThat(solution.warnings())
        .singleElement()
        .asString()
        .startsWith("A growing root (modulus 1.0005) moves d.");
    Moments moments = Moments.of(solution, MomentSettings.usual());
    assertThat(moments.std("p").value()).isNaN();
    assertThat(moments.std("z").value()).isCloseTo(1 / 0.8, within(1e-10));
  }

  @Test
  void aSteadyPointCarriesItsOwnThreshold() {
    SteadyPoint usual = steady.withStabilityThreshold(1 + 1e-6);
    assertThatThrownBy(
            () -> Perturbation.solve(SteadySolver.afterChange(usual, Map.of("stock", 0.4)), 1))
        .isInstanceOf(NoStableSolutionException.class);
    assertThatThrownBy(() -> Perturbation.solve(steady.withStabilityThreshold(3), 1))
        .isInstanceOf(IndeterminacyException.class);
    assertThatThrownBy(() -> steady.withStabilityThreshold(Double.NaN))
        .isInstanceOf(RequestException.class);
  }

  @Test
  void aLinearPathThatExplodesIsNotToldToPrune() {
    SteadyPoint fast =
        SteadySolver.afterChange(steady, Map.of("stock", 1.5)).withStabilityThreshold(1.6);
    double[][] shocks = new double[2000][2];
    shocks[0][1] = 1;
    assertThatThrownBy(() -> new Simulator(Perturbation.solve(fast, 1).pruned()).run(shocks))
        .isInstanceOf(ExplosivePathException.class)
        .hasMessageNotContaining("prun");
  }
}
