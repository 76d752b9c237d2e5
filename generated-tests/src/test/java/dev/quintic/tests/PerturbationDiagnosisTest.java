package dev.quintic.tests;

import static dev.quintic.Quintic.*;
import static java.lang.Math.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.quintic.*;
import dev.quintic.model.Parameters;
import dev.quintic.perturbation.Perturbation;
import dev.quintic.perturbation.SingularSystemException;
import dev.quintic.perturbation.TaylorSolution;
import dev.quintic.steady.SteadyPoint;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A diagnosis must name the guilty block, also when an innocent root is nearer to one. */
class PerturbationDiagnosisTest {
  /** Each pair turns by the angle whose cosine is 0.6, so that its roots are complex. */
  @Model(order = 2)
  static class Blocks {
    @Parameter
    double back = 0.5, ahead = 0.5, cycle = 0.5, stock = 0.95, discount = 0.95, rho = 0.7;
    @Variable double k, p, x1, x2, f1, f2, z, z1, z2, seen;
    @Shock double e;

    double[] turned(double modulus, double first, double second) {
      return new double[] {
        modulus * (0.6 * first - 0.8 * second), modulus * (0.8 * first + 0.6 * second)
      };
    }

    @Equation
    double[] single() {
      return new double[] {
        eq(k, stock * lag(k) + z1),
        eq(p, discount * lead(p)),
        eq(z, rho * lag(z) + e),
        eq(seen, exp(lag(k + x1 + x2)))
      };
    }

    @Equation
    double[] pairs() {
      double[] x = turned(back, lag(x1), lag(x2));
      double[] f = turned(ahead, lead(f1), lead(f2));
      double[] w = turned(cycle, lag(z1), lag(z2));
      return new double[] {
        eq(x1, x[0]), eq(x2, x[1]), eq(f1, f[0]), eq(f2, f[1]), eq(z1, w[0]), eq(z2, w[1])
      };
    }
  }

  private static Parameters blocks(String name, double value) {
    return Solutions.parameters(Blocks.class).with(name, value);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "back; 1.5; 5 explosive roots for 3 forward; modulus 1.5, which moves x1, x2",
        "ahead; 2.5; 1 explosive root for 3 forward; modulus 0.4, which moves f1, f2"
      })
  void onlyTheGuiltyRootIsListed(String name, double value, String count, String root) {
    assertThatThrownBy(() -> Perturbation.solve(blocks(name, value), 1))
        .hasMessageContainingAll(count, ":\n  " + root + "\nCheck");
  }

  @Test
  void anExplosiveCycleOfProcessesIsNamed() {
    assertThatThrownBy(() -> Perturbation.solve(blocks("cycle", 1.2), 1))
        .hasMessageContaining("the law of z1, z2 has an explosive root of modulus 1.2.");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {"stock; k", "rho; z", "back; x1, x2", "cycle; z1, z2"})
  void aUnitRootIsWarnedOfWithItsVariables(String name, String variables) {
    TaylorSolution solution = Perturbation.solve(blocks(name, 1), 2);
    assertThat(solution.pruned().warnings())
        .singleElement()
        .asString()
        .startsWith("A unit root (modulus 1) moves " + variables + ".");
    assertThat(Perturbation.solve(blocks(name, 0.9999), 2).warnings()).isEmpty();
  }

  @Test
  void anOrderThatWasNotCompiledIsRefusedAtAGivenSteadyStateToo() {
    SteadyPoint steady = Solutions.steady(Blocks.class);
    assertThatThrownBy(() -> Perturbation.solve(steady, 3))
        .hasMessageContaining("compiled to order 2");
  }

  /** At rest, the slope of the second equation is 0.1 + 0.2 - 0.3 times the size: only rounding. */
  @Model(order = 1)
  static class Cancelling {
    @Parameter double a = 0.1, b = 0.2, c = 0.3, size = 1;
    @Variable double k, x;

    @SteadyState
    void rest() {
      k = 0;
      x = 1;
    }

    @Equation
    double stock() {
      return eq(k, lag(k) / 2 + x - 1);
    }

    @Equation
    double empty() {
      return eq(size * a * x + size * b * x, size * c * x);
    }
  }

  @ParameterizedTest
  @CsvSource({"1", "1024", "0.0009765625", "1125899906842624"})
  void aSlopeThatIsOnlyRoundingIsNoEquation(double size) {
    Parameters parameters = Solutions.parameters(Cancelling.class).with("size", size);
    assertThatThrownBy(() -> Perturbation.solve(parameters, 1))
        .isInstanceOf(SingularSystemException.class)
        .hasMessageContainingAll("'empty' has no first-order effect", "nothing pins down k, x");
  }

  @Model(order = 1)
  static class Kinked {
    @Parameter double level = 2;
    @Variable double x, y;
    @Shock double e;

    @Equation
    double input() {
      return eq(x, level + e * exp(e));
    }

    @Equation
    double output() {
      return eq(y, min(x, 1) + abs(x) + (x < 1 ? 5 : 7));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "2, it is 1., it is x., it is false., 1",
    "-2, it is x., it is -x., it is true., 0",
    "1, taken as 1., it is x., taken as false., 1",
    "0, it is x., taken as 0., it is true., 1"
  })
  void theBranchThatIsNamedIsTheOneThatIsTaken(
      double level, String min, String abs, String less, double slope) {
    TaylorSolution solution =
        Perturbation.solve(Solutions.parameters(Kinked.class).with("level", level), 1);
    assertThat(solution.warnings())
        .satisfiesExactly(
            warning -> assertThat(warning).contains(min),
            warning -> assertThat(warning).contains(abs),
            warning -> assertThat(warning).contains(less));
    assertThat(solution.coefficient("y", 0, "e")).isCloseTo(slope, within(1e-14));
  }
}
