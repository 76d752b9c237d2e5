package dev.quintic.tests;

import static dev.quintic.Quintic.*;
import static java.lang.Math.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.quintic.*;
import dev.quintic.examples.*;
import dev.quintic.model.Parameters;
import dev.quintic.perturbation.ExplosivePathException;
import dev.quintic.perturbation.IndeterminacyException;
import dev.quintic.perturbation.NoStableSolutionException;
import dev.quintic.perturbation.NonFiniteDerivativeException;
import dev.quintic.perturbation.Perturbation;
import dev.quintic.perturbation.RankFailureException;
import dev.quintic.perturbation.SingularSystemException;
import dev.quintic.perturbation.TaylorSolution;
import dev.quintic.simulation.Simulator;
import java.util.Map;
import org.junit.jupiter.api.Test;

class SolverFailuresTest {
  @Model(order = 2)
  static class Linear {
    @Parameter double stock = 0.5, forward = 0.5, rho = 0.5, slope = 2, power = 2;
    @Variable double k, p, z, a, b, root;
    @Shock double e;

    @Equation
    double capital() {
      return eq(k, stock * lag(k) + a);
    }

    @Equation
    double price() {
      return eq(p, forward * lead(p) + z);
    }

    @Equation
    double law() {
      return eq(z, rho * lag(z) + e);
    }

    @Equation
    double supply() {
      return eq(a + b, z);
    }

    @Equation
    double demand() {
      return eq(a + slope * b, z);
    }

    @Equation
    double curved() {
      return eq(root, pow(z, power));
    }
  }

  private static void assertFails(Map<String, Double> changes, Class<?> failure, String... words) {
    Parameters parameters = Solutions.parameters(Linear.class);
    for (Map.Entry<String, Double> change : changes.entrySet()) {
      parameters = parameters.with(change.getKey(), change.getValue());
    }
    Parameters changed = parameters;
    assertThatThrownBy(() -> Perturbation.solve(changed, 2))
        .isInstanceOf(failure)
        .hasMessageContainingAll(words);
  }

  @Test
  void anExplosiveRootIsGivenWithItsVariables() {
    assertFails(
        Map.of("stock", 1.25),
        NoStableSolutionException.class,
        "modulus 1.25, which moves k\n",
        "2 explosive roots for 1 forward");
    assertFails(Map.of("rho", 1.01), NoStableSolutionException.class, "law of z", "modulus 1.01");
  }

  @Test
  void aMissingRootIsGivenWithItsVariables() {
    assertFails(
        Map.of("forward", 1.25), IndeterminacyException.class, "modulus 0.8, which moves p\n");
  }

  @Test
  void theRightCountOfRootsInTheWrongPlaceIsARankFailure() {
    assertFails(
        Map.of("stock", 1.25, "forward", 1.25),
        RankFailureException.class,
        "keep k from exploding");
  }

  @Test
  void collinearEquationsAreNamed() {
    assertFails(
        Map.of("slope", 1.0),
        SingularSystemException.class,
        "the equations 'supply', 'demand' are collinear");
  }

  @Test
  void aDerivativeThatIsNotFiniteIsNamed() {
    assertFails(
        Map.of("power", 0.5),
        NonFiniteDerivativeException.class,
        "order-1 derivative of equation 'curved' by z");
    assertFails(
        Map.of("power", 1.5),
        NonFiniteDerivativeException.class,
        "order-2 derivative of equation 'curved' by z, z");
  }

  @Test
  void rootsUpToTheMarginCountAsStable() {
    assertThat(
            Perturbation.solve(Solutions.parameters(Linear.class).with("stock", 1 + 5e-7), 1)
                .coefficient("k", 0, "k(-1)"))
        .isCloseTo(1 + 5e-7, within(1e-14));
    assertFails(Map.of("stock", 1 + 2e-6), NoStableSolutionException.class, "moves k");
  }

  @Test
  void aPassiveTaylorRuleIsIndeterminate() {
    assertThatThrownBy(
            () ->
                Perturbation.solve(Solutions.parameters(NewKeynesian.class).with("phipi", 0.5), 1))
        .isInstanceOf(IndeterminacyException.class)
        .hasMessageContaining("infl");
  }

  @Model(order = 2)
  static class Quadratic {
    @Variable double x;
    @Shock double e;

    @Equation
    double law() {
      return eq(x, 0.5 * lag(x) + lag(x) * lag(x) + e);
    }
  }

  @Test
  void anExplodingPathGivesItsPeriodAndSuggestsPruning() {
    // x is 2, 5, 27.5, 770, 593285 and then 3.5e11.
    double[][] shocks = new double[10][1];
    shocks[0][0] = 2;
    TaylorSolution solution = Solutions.solve(Quadratic.class, 2);
    assertThatThrownBy(() -> new Simulator(solution).run(shocks))
        .isInstanceOf(ExplosivePathException.class)
        .hasMessageContainingAll("period 6", "'x'", "pruning");
    assertThat(new Simulator(solution.pruned()).run(shocks).column("x")[2])
        .isCloseTo(0.5 + 2 + 1, within(1e-14));
  }

  @Test
  void aKinkIsWarnedOfWithItsBranch() {
    assertThat(Solutions.solve(SmallModels.Floored.class, 1).warnings())
        .singleElement()
        .asString()
        .contains("'bound' has a kink in max(z, floor)", "steady state it is z.");
    assertThat(
            Perturbation.solve(Solutions.parameters(SmallModels.Floored.class).with("floor", 0), 1)
                .warnings())
        .singleElement()
        .asString()
        .contains("lies on it", "taken as floor");
  }

  @Model(order = 5)
  static class Huge {
    @Variable double[] x = new double[300];
    @Shock double[] e = new double[300];

    @Equation
    double[] laws() {
      return each(300, i -> eq(x[i], 0.5 * lag(x[i]) + e[i]));
    }
  }

  @Test
  void aRequestThatCannotBeMetIsRefused() {
    assertThatThrownBy(() -> Solutions.solve(Linear.class, 3))
        .isInstanceOf(RequestException.class)
        .hasMessageContaining("compiled to order 2");
    assertThatThrownBy(() -> Solutions.solve(Huge.class, 5))
        .isInstanceOf(RequestException.class)
        .hasMessageContainingAll("300 states", "GB");
  }
}
