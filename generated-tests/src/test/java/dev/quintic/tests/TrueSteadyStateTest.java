package dev.quintic.tests;

import static dev.quintic.Quintic.*;
import static dev.quintic.Transform.*;
import static java.lang.Math.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.quintic.*;
import dev.quintic.model.Parameters;
import dev.quintic.perturbation.Perturbation;
import dev.quintic.perturbation.TaylorSolution;
import dev.quintic.steady.InvalidSteadyStateException;
import dev.quintic.steady.SteadyPoint;
import dev.quintic.steady.SteadySolver;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Small residuals alone make no steady state, and small values alone spoil none. */
class TrueSteadyStateTest {
  /** It has a steady state only if beta (1 + r) = 1, and then one for every debt. */
  @Model(order = 1)
  static class Open {
    @Parameter double beta = 0.99, r = 0.02, gamma = 2, income = 1;
    @Variable double c = 1, lambda = 1, wealth = 1, d, z;
    @Shock double e;

    @Equation
    double utility() {
      return eq(lambda, pow(c, -gamma));
    }

    @Equation
    double value() {
      return eq(wealth, lambda * exp(z));
    }

    @Equation
    double euler() {
      return eq(wealth, beta * (1 + r) * lead(wealth));
    }

    @Equation
    double budget() {
      return eq(d, (1 + r) * lag(d) + c - income * exp(z));
    }

    @Equation
    double law() {
      return eq(z, 0.9 * lag(z) + e);
    }
  }

  @Model(order = 1)
  static class OpenInLogs {
    @Parameter double beta = 0.99, r = 0.02;
    @Variable(transform = LOG)
    double c, lambda;
    @Variable double d;

    @Equation
    double utility() {
      return eq(lambda, pow(c, -2));
    }

    @Equation
    double euler() {
      return eq(lambda, beta * (1 + r) * lead(lambda));
    }

    @Equation
    double budget() {
      return eq(d, (1 + r) * lag(d) + c - 1);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.5, 0.02, 0.010102, 0.001})
  void aMarginalUtilityThatRunsToZeroIsRefused(double r) {
    assertThatThrownBy(
            () -> SteadySolver.solve(Solutions.parameters(OpenInLogs.class).with("r", r)))
        .isInstanceOf(ConvergenceException.class)
        .hasMessageContainingAll("'euler'", "'lambda' runs to 0", "'c' runs to infinity");
    for (double gamma : new double[] {1, 2, 5}) {
      Parameters parameters = Solutions.parameters(Open.class).with("r", r).with("gamma", gamma);
      assertThatThrownBy(() -> SteadySolver.solve(parameters))
          .isInstanceOf(ConvergenceException.class)
          .hasMessageContainingAll("'euler'", "'lambda' runs to 0");
    }
  }

  @Test
  void aDynareFileWithoutASteadyStateIsRefusedToo(@TempDir Path folder) throws IOException {
    String text =
        """
        var c lambda d; varexo e;
        model;
        lambda = c^(-2);
        lambda = 0.99*1.02*lambda(+1);
        d = 1.02*d(-1) + c - exp(e);
        end;
        initval; c = 1; lambda = 1; end;
        steady;
        """;
    Run.of("run", Files.writeString(folder.resolve("open.mod"), text))
        .failed(3, "No steady state", "open.mod:4: 'equation2'", "'lambda' runs to 0");
  }

  @Test
  void norDoesContinuationAcceptIt() {
    Parameters patient = Solutions.parameters(Open.class).with("r", 1 / 0.99 - 1);
    SteadyPoint steady = SteadySolver.solve(patient);
    assertThatThrownBy(() -> SteadySolver.solve(patient.with("r", 0.02), steady))
        .isInstanceOf(ConvergenceException.class);
    assertThatThrownBy(() -> SteadySolver.afterChange(steady, Map.of("r", 0.02)))
        .isInstanceOf(ConvergenceException.class);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 1e3, 1e5, 1e8, 1e13})
  void theSameEconomyHasASteadyStateInAnyCurrencyIfItIsPatientEnough(double income) {
    Parameters parameters =
        Solutions.parameters(Open.class).with("r", 1 / 0.99 - 1).with("income", income);
    SteadyPoint steady = SteadySolver.solve(parameters, Map.of("c", 1.2 * income));
    assertThat(steady.guessed()).containsExactly("d");
    assertThat(steady.level("c")).isCloseTo(income, withinPercentage(1e-9));
    assertThat(steady.level("wealth")).isCloseTo(pow(income, -2), withinPercentage(1e-9));
    // Consumption falls by the interest on a debt.
    assertThat(Perturbation.solve(steady, 1).coefficient("c", 0, "d(-1)"))
        .isCloseTo(1 - 1 / 0.99, within(1e-10));
  }

  @Model(order = 1)
  static class OpenByFormula extends Open {
    @Parameter double slip = 1;

    @SteadyState
    void rest() {
      c = income;
      lambda = slip * pow(c, -gamma);
      wealth = lambda;
      d = 0;
      z = 0;
    }
  }

  @Test
  void formulasMustHoldAtTheSizeOfTheirTerms() {
    Parameters rich = Solutions.parameters(OpenByFormula.class).with("income", 1e6);
    assertThatThrownBy(() -> SteadySolver.solve(rich))
        .isInstanceOf(InvalidSteadyStateException.class)
        .hasMessageContaining("'euler'");
    Parameters patient = rich.with("r", 1 / 0.99 - 1);
    assertThat(SteadySolver.solve(patient).level("lambda"))
        .isCloseTo(1e-12, withinPercentage(1e-10));
    assertThatThrownBy(() -> SteadySolver.solve(patient.with("slip", 2)))
        .isInstanceOf(InvalidSteadyStateException.class)
        .hasMessageContaining("'utility'");
  }

  /** Each form reaches the target 1 only in a limit, and 0.75 at a finite x. */
  @Model(order = 1)
  static class Limit {
    @Parameter double form = 0, target = 1;
    @Variable double x = 1, y = 1;

    @Equation
    double share() {
      return eq(
          form == 0
              ? x / (1 + x)
              : form == 1
                  ? 1 - exp(-x)
                  : form == 2
                      ? normcdf(x)
                      : form == 3 ? x / y : form == 4 ? 1 + x - sqrt(x * x + 1) : 1 - pow(x, -0.3),
          target);
    }

    @Equation
    double total() {
      return eq(y, x + 0.2);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "0, 3",
    "1, 1.386294361120",
    "2, 0.674489750196",
    "3, 0.6",
    "4, 1.875",
    "5, 101.593667325965"
  })
  void anAsymptoteIsNoSteadyState(double form, double finite) {
    Parameters parameters = Solutions.parameters(Limit.class).with("form", form);
    assertThatThrownBy(() -> SteadySolver.solve(parameters))
        .isInstanceOf(ConvergenceException.class)
        .hasMessageContainingAll(form == 3 ? "'total'" : "'share'", "'x' runs to infinity");
    assertThat(SteadySolver.solve(parameters.with("target", 0.75)).level("x"))
        .isCloseTo(finite, within(1e-10));
  }

  /** From its guess the search runs off to the right, but there is a solution at 1. */
  @Model(order = 1)
  static class Hump {
    @Variable double x = 4;

    @Equation
    double level() {
      return eq(1 + (x - 1) * exp(-x), 1);
    }
  }

  @Test
  void aTrueSteadyStateIsFoundBehindAFalseOne() {
    assertThat(Solutions.steady(Hump.class).level("x")).isCloseTo(1, within(1e-12));
  }

  @Model(order = 1)
  static class Solow {
    @Parameter double size = 1;
    @Variable(transform = LOG)
    double k, y;
    @Variable double gap = 0.3, square = 0.3;

    @Equation
    double output() {
      return eq(y, sqrt(size * lag(k)));
    }

    @Equation
    double capital() {
      return eq(k, 0.9 * lag(k) + 0.1 * y);
    }

    @Equation
    double zero() {
      return eq(gap, 0.7 * lag(gap));
    }

    @Equation
    double alsoZero() {
      return eq(square, gap * gap + gap / (1 + k));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e9, 1, 1e-7, 1e-10, 1e-14, 1e-20})
  void aModelThatIsOnlySmallOrTrulyAtZeroSolves(double size) {
    Parameters parameters = Solutions.parameters(Solow.class).with("size", size);
    for (double guess : new double[] {2 * size, max(1, size)}) {
      SteadyPoint steady = SteadySolver.solve(parameters, Map.of("k", guess, "y", guess));
      assertThat(steady.level("k")).isCloseTo(size, withinPercentage(1e-6));
      assertThat(steady.level("square")).isCloseTo(0, within(1e-14));
      assertThat(Perturbation.solve(steady, 1).coefficient("k", 0, "k(-1)"))
          .isCloseTo(0.95, within(1e-8));
    }
  }

  @Model(order = 1)
  static class InLevels {
    @Variable double k = 3e-18;

    @Equation
    double capital() {
      return eq(k, 1e-9 * sqrt(lag(k)));
    }
  }

  @Test
  void aTinySteadyStateIsToldFromTheZeroBesideIt() {
    assertThat(Solutions.steady(InLevels.class).level("k"))
        .isCloseTo(1e-18, withinPercentage(1e-6));
  }

  /** The penalty is 4e-44 at rest, which a formula may well round to zero. */
  @Model(order = 1)
  static class Remote {
    @Variable double x = 2, penalty, gap, y = 2;

    @Equation
    double[] equations() {
      return new double[] {
        eq(x, 1), eq(penalty, exp(-100 * x)), eq(gap, 0.5 * lead(gap) + penalty), eq(gap, log(y))
      };
    }
  }

  @Model(order = 1)
  static class RemoteByFormula extends Remote {
    @SteadyState
    void rest() {
      x = 1;
      y = 1;
      penalty = 0;
      gap = 0;
    }
  }

  @ParameterizedTest
  @ValueSource(classes = {Remote.class, RemoteByFormula.class})
  void aRemotePenaltyDoesNoHarm(Class<?> model) {
    assertThat(Solutions.steady(model).levels())
        .containsExactly(new double[] {1, 0, 0, 1}, within(1e-15));
  }

  @Model(order = 2)
  static class Edges {
    @Parameter double mean = 1, exports = 0.5, full = 0.5;
    @Variable(transform = LOG)
    double z, y, balance, ratio;

    @Variable(transform = LOGISTIC, lower = 0, upper = 1)
    double use;

    @Equation
    double law() {
      return eq(z, 0.95 * lag(z) + 0.05 * mean);
    }

    @Equation
    double output() {
      return eq(y, 0.3 * exp(z - mean));
    }

    @Equation
    double trade() {
      return eq(y + exports, 0.1 + 0.2 + balance);
    }

    @Equation
    double share() {
      return eq(ratio, balance / y);
    }

    @Equation
    double capacity() {
      return eq(use, 0.5 * lag(use) + 0.5 * full);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "mean | 0 | 'z' rests at 0, so it has no logarithm. Remove transform = LOG",
        "exports | 0 | 'balance' rests at 0, so it has no logarithm",
        "full | 1 | 'use' rests at 1, where its transform is not defined. Remove transform ="
            + " LOGISTIC",
        "mean | -1 | 'z' runs to its bound of 0. If it rests below, it has no logarithm"
      })
  void aVariableOnTheEdgeOfItsTransformIsNamed(String parameter, double value, String words) {
    assertThatThrownBy(
            () -> SteadySolver.solve(Solutions.parameters(Edges.class).with(parameter, value)))
        .hasMessageContaining(words);
  }

  @Model(order = 2)
  static class NetTax {
    @Parameter double usual = -0.25, mean = -0.2, weight = 1;
    @Variable double growth, tax, gap, debt = -1;
    @Shock double e;

    @Equation
    double change() {
      return eq(growth - 0.005 - 0.003, log(tax) - log(lag(tax)));
    }

    @Equation
    double rule() {
      return eq(tax, mean + 0.5 * (lag(tax) - mean) + e);
    }

    @Equation
    double distance() {
      return eq(gap, log(tax) - weight * log(usual));
    }

    @Equation
    double stock() {
      return eq(log(debt), 0.9 * log(lag(debt)) + 0.1 * log(usual) + e);
    }
  }

  @Test
  void logarithmsOfNegativeNumbersMayCancel() {
    TaylorSolution solution = Solutions.solve(NetTax.class, 2);
    assertThat(solution.steadyState().levels())
        .containsExactly(new double[] {0.008, -0.2, log(0.8), -0.25}, within(1e-14));
    assertThat(solution.coefficient("growth", 0, "e")).isCloseTo(1 / -0.2, within(1e-12));
    assertThat(solution.coefficient("gap", 0, "e", "e")).isCloseTo(-0.5 / 0.04, within(1e-11));
    Parameters moved = Solutions.parameters(NetTax.class).with("mean", -0.5);
    assertThat(SteadySolver.solve(moved, solution.steadyState()).level("gap"))
        .isCloseTo(log(2), within(1e-14));
  }

  @Test
  void aLogarithmOfANegativeNumberThatDoesNotCancelIsNamed() {
    assertThatThrownBy(
            () -> SteadySolver.solve(Solutions.parameters(NetTax.class).with("weight", 0.5)))
        .hasMessageContaining("'distance': log(tax) is NaN, where tax = -0.2");
  }

  @Model(order = 1)
  static class Derived {
    @Parameter double rental = -0.25, intensity = sqrt(rental), usual = 2 * intensity;
    @Variable double y;

    @Equation
    double output() {
      return eq(y, usual);
    }
  }

  @Model(order = 1)
  static class DerivedByFormula extends Derived {
    @SteadyState
    void rest() {
      y = usual;
    }
  }

  @ParameterizedTest
  @ValueSource(classes = {Derived.class, DerivedByFormula.class})
  void aNaNIsTracedToADerivedParameter(Class<?> model) {
    assertThatThrownBy(() -> Solutions.steady(model))
        .hasMessageContaining("not finite is 'intensity' = NaN, from sqrt(-0.25).");
  }

  @Model(order = 1)
  static class Formulas {
    @Parameter double beta = 0.99, share = 0.3, spare = 1, scale = 1;
    @Variable double consumption, output, capital;

    @Equation
    double[] equations() {
      return new double[] {eq(consumption, output), eq(output, scale * capital), eq(capital, 1)};
    }

    @SteadyState
    void rest() {
      double rental = 1 / beta - 1;
      double intensity = pow(rental / 0.5, -0.5);
      capital = intensity / intensity;
      flows();
    }

    void flows() {
      scale = sqrt(spare);
      output = scale * capital + 0 * log(share);
      consumption = output;
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "beta | 2 | 'intensity' = NaN, from pow(-1, -0.5).",
        "beta | 0 | 'rental' = Infinity, from 1 / 0.",
        "spare | -4 | 'scale' = NaN, from sqrt(-4).",
        "share | -1 | 'output' = NaN, from log(-1)."
      })
  void theFirstValueThatIsNotFiniteIsNamed(String parameter, double value, String words) {
    assertThatThrownBy(
            () -> SteadySolver.solve(Solutions.parameters(Formulas.class).with(parameter, value)))
        .isInstanceOf(InvalidSteadyStateException.class)
        .hasMessageEndingWith("The first value that is not finite is " + words);
  }
}
