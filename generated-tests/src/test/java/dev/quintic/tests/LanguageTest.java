package dev.quintic.tests;

import static dev.quintic.Quintic.*;
import static dev.quintic.Transform.*;
import static java.lang.Math.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.quintic.*;
import dev.quintic.examples.*;
import dev.quintic.model.CompiledModel;
import dev.quintic.model.Parameters;
import dev.quintic.model.TimeSeries;
import dev.quintic.perturbation.Perturbation;
import dev.quintic.perturbation.Root;
import dev.quintic.perturbation.TaylorSolution;
import dev.quintic.perturbation.internal.DerivativeCheck;
import dev.quintic.policy.Policy;
import dev.quintic.simulation.Simulator;
import dev.quintic.simulation.SolveSettings;
import dev.quintic.steady.SteadyPoint;
import dev.quintic.steady.SteadySolver;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each feature of the language, on a model whose answer is known. */
class LanguageTest {
  @Model(order = 3)
  static class Transforms {
    @Parameter double power = 0.5;
    @Variable double z;

    @Variable(transform = LOG)
    double positive;

    @Variable(transform = LOGISTIC, lower = -1, upper = 3)
    double bounded;

    @Variable(transform = CUSTOM, fromLevel = "boxCox", toLevel = "inverse")
    double custom = 1;

    @Shock double e;

    double boxCox(double x) {
      return (pow(x, power) - 1) / power;
    }

    double inverse(double x) {
      return pow(1 + power * x, 1 / power);
    }

    @Equation
    double law() {
      return eq(z, 0.5 * lag(z) + e);
    }

    @Equation
    double[] links() {
      return new double[] {
        eq(positive, exp(z)), eq(bounded, -1 + 4 / (1 + exp(-z))), eq(custom, pow(1 + z / 2, 2))
      };
    }
  }

  @Test
  void theApproximationIsInTheTransformedVariable() {
    // Each variable is linear in z after its transform, so order 1 is exact.
    Map<String, Double> values = Solutions.solve(Transforms.class, 1).valueAt(Map.of("z", 0.8));
    assertThat(values.get("positive")).isCloseTo(exp(0.8), within(1e-12));
    assertThat(values.get("bounded")).isCloseTo(-1 + 4 / (1 + exp(-0.8)), within(1e-12));
    assertThat(values.get("custom")).isCloseTo(1.96, within(1e-12));
    assertThat(Solutions.solve(Transforms.class, 3).coefficient("custom", 0, "z", "z"))
        .isCloseTo(0, within(1e-13));
  }

  @Model(order = 2)
  static class ControlFlow {
    static final boolean DOUBLED = true;
    static final double[] WEIGHTS = {1, 2, 3};
    @Parameter double sigma = 1, exponent = 2;
    @Parameter double[][] w = {{1, 2}, {3, 4}};
    @Variable double x = 2, utility, total, squared;
    @Variable double[] mixed = new double[2];
    @Shock double e;

    double felicity(double c) {
      if (sigma == 1) {
        return log(c);
      }
      double value = pow(c, 1 - sigma);
      if (sigma > 1 && c > 0) {
        value -= 1;
      }
      return value / (1 - sigma);
    }

    static double average(double... values) {
      double sum = 0;
      for (double value : values) {
        sum += value;
      }
      return sum / values.length;
    }

    double row(int i) {
      return eq(mixed[i], sum(2, j -> w[i][j] * lag(x, j)));
    }

    @Equation
    double level() {
      return eq(x, 2 + e);
    }

    @Equation
    double felicity() {
      return eq(utility, felicity(x));
    }

    @Equation
    double square() {
      return eq(squared, pow(x - 2, exponent));
    }

    @Equation
    double[] rows() {
      return each(2, this::row);
    }

    @Equation
    double loop() {
      double sum = average(x, 3 * x);
      for (int i = 0; i < 10; i++) {
        if (i == 1) {
          continue;
        }
        if (i >= WEIGHTS.length) {
          break;
        }
        sum += WEIGHTS[i] * x / (i + 1);
      }
      return eq(total, (DOUBLED ? 2 : 1) * sum);
    }
  }

  @Test
  void loopsBranchesHelpersAndArraysMeanWhatTheyMeanInJava() {
    TaylorSolution solution = Solutions.solve(ControlFlow.class, 2);
    assertThat(solution.steadyState().level("utility")).isCloseTo(log(2), within(1e-14));
    assertThat(solution.coefficient("total", 0, "e")).isCloseTo(8, within(1e-13));
    assertThat(solution.coefficient("mixed2", 0, "x(-1)")).isCloseTo(4, within(1e-13));
    assertThat(solution.coefficient("squared", 0, "e", "e")).isCloseTo(1, within(1e-13));
    Parameters parameters = Solutions.parameters(ControlFlow.class);
    assertThat(SteadySolver.solve(parameters.with("sigma", 2)).level("utility"))
        .isCloseTo(0.5, within(1e-14));
    assertThat(SteadySolver.solve(parameters.with("sigma", 0.5)).level("utility"))
        .isCloseTo(2 * sqrt(2), within(1e-14));
    assertThat(SteadySolver.solve(parameters.with("w2_1", 0)).level("mixed2"))
        .isCloseTo(8, within(1e-14));
  }

  enum Closure {
    FIXED,
    INDEXED,
    FLOATING
  }

  @Model(order = 1)
  static class Flagged {
    @Variable double x, y;

    Closure closure() {
      return Closure.INDEXED;
    }

    @Equation
    double first() {
      return eq(
          x,
          switch (closure()) {
            case FIXED, FLOATING -> 1;
            default -> closure() != Closure.FIXED ? 2 : 3;
          });
    }

    @Equation
    double second() {
      double level = 0;
      for (int i = 0; i < 3; i++) {
        switch (i) {
          case 0:
            continue;
          case 1:
            level += 10;
            break;
          default:
            level += x;
        }
        level *= 2;
      }
      return eq(y, level);
    }
  }

  static class Floating extends Flagged {
    @Override
    Closure closure() {
      return Closure.FLOATING;
    }
  }

  @Test
  void enumsAndSwitchesChooseVariants() {
    assertThat(Solutions.steady(Flagged.class).levels()).containsExactly(2, 44);
    assertThat(Solutions.steady(Floating.class).levels()).containsExactly(1, 42);
  }

  @Model(order = 3)
  static class LongShifts {
    @Parameter double rho = 0.97, std = 0.1;
    @Variable double z, ahead, past, news, convex, expectedShock;
    @Shock double e;

    @Equation
    double law() {
      return eq(z, rho * lag(z) + std * e);
    }

    @Equation
    double forecast() {
      return eq(ahead, lead(z, 60));
    }

    @Equation
    double memory() {
      return eq(past, lag(ahead, 3));
    }

    @Equation
    double delayed() {
      return eq(news, lag(e, 4));
    }

    @Equation
    double jensen() {
      return eq(convex, exp(lead(z, 2)));
    }

    @Equation
    double variance() {
      return eq(expectedShock, lead(e * e) + lead(e * e, 3));
    }

    @Series
    double change() {
      return z - lag(z, 2);
    }
  }

  @Test
  void leadsAndLagsMayHaveAnyLength() {
    TaylorSolution solution = Solutions.solve(LongShifts.class, 2);
    assertThat(solution.coefficient("ahead", 0, "z")).isCloseTo(pow(0.97, 60), within(1e-13));
    assertThat(solution.coefficient("convex", 2))
        .isCloseTo(0.01 * (1 + 0.97 * 0.97) / 2, within(1e-15));
    assertThat(solution.coefficient("expectedShock", 2)).isCloseTo(2, within(1e-14));
    assertThat(
            solution.roots().stream()
                .mapToDouble(Root::modulus)
                .filter(m -> m > 0 && Double.isFinite(m))
                .toArray())
        .containsExactly(new double[] {0.97}, within(1e-14));
    TimeSeries path = new Simulator(solution).run(new double[][] {{1}, {0}, {0}, {0}, {0}, {0}});
    assertThat(path.column("news")).containsExactly(new double[] {0, 0, 0, 0, 1, 0}, within(1e-14));
    assertThat(path.column("past")[3]).isCloseTo(0.1 * pow(0.97, 60), within(1e-14));
    assertThat(path.column("change")[2]).isCloseTo(0.1 * (0.97 * 0.97 - 1), within(1e-14));
  }

  @Model(order = 2)
  static class Numerical {
    @Parameter double a = 0.3;
    @Variable double x = 2, y;
    @Shock double e;

    /** x^a by a loop that no reader could unroll. */
    @Opaque
    static double power(double x, double a) {
      double term = 1;
      double sum = 0;
      for (int k = 1; abs(term) > 1e-18; k++) {
        sum += term;
        term *= a * log(x) / k;
      }
      return sum;
    }

    @Equation
    double level() {
      return eq(x, 2 + e);
    }

    @Equation
    double link() {
      return eq(y, power(x, a * x));
    }
  }

  @Test
  void anOpaqueFunctionIsDifferentiatedNumerically() {
    TaylorSolution solution = Solutions.solve(Numerical.class, 2);
    double value = pow(2, 0.6);
    double slope = 0.3 * (log(2) + 1);
    assertThat(solution.coefficient("y", 0, "e")).isCloseTo(value * slope, within(1e-10));
    assertThat(solution.coefficient("y", 0, "e", "e"))
        .isCloseTo(value * (slope * slope + 0.15) / 2, within(1e-8));
    assertThat(DerivativeCheck.run(solution.steadyState())).allMatch(DerivativeCheck.Row::agrees);
  }

  @Model(order = 1)
  static class Backward {
    @Variable double x = 1, walk = 5;
    @Shock double e;

    @Equation
    double law() {
      return eq(x, sqrt(lag(x)) * exp(e));
    }

    @Equation
    double drift() {
      return eq(walk, lag(walk) + log(x));
    }
  }

  @Model(order = 2)
  static class Stateless {
    @Variable double p;

    @Shock(std = 0.1)
    double e;

    @Equation
    double price() {
      return eq(p, 0.5 * lead(p) + exp(lead(e)));
    }
  }

  @Test
  void unitRootsAndModelsWithoutLeadsOrStatesSolve() {
    TaylorSolution backward = Solutions.solve(Backward.class, 1);
    assertThat(backward.steadyState().level("walk")).isEqualTo(5);
    assertThat(backward.coefficient("walk", 0, "x(-1)")).isCloseTo(0.5, within(1e-14));
    assertThat(backward.warnings())
        .singleElement()
        .asString()
        .contains("unit root (modulus 1)", "walk");

    TaylorSolution stateless = Solutions.solve(Stateless.class, 2);
    assertThat(stateless.states()).isEmpty();
    for (SolutionMethod method :
        List.of(
            SolutionMethod.PERTURBATION,
            SolutionMethod.PRUNED,
            SolutionMethod.EXTENDED_PERTURBATION,
            SolutionMethod.PROJECTION)) {
      Policy policy =
          SolveSettings.of(stateless.steadyState().model())
              .with(method, 2)
              .solve(stateless.steadyState());
      double expected = method == SolutionMethod.PROJECTION ? 2 * exp(0.005) : 2.01;
      assertThat(Solutions.simulate(policy, 2).column("p")[1])
          .as("%s", method)
          .isCloseTo(expected, within(1e-10));
    }
  }

  @Model(order = 4)
  static class BadlyScaled extends SmallModels.BrockMirman {
    @Parameter double productivity = 1e8;

    @Override
    double output() {
      return productivity * super.output();
    }

    @SteadyState(guess = true)
    void guess() {
      k = 0.3 * pow(productivity, 1 / (1 - alpha));
      c = k;
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e8, 1e-4})
  void badScalingCostsNoAccuracy(double productivity) {
    TaylorSolution solution =
        Perturbation.solve(
            Solutions.parameters(BadlyScaled.class).with("productivity", productivity), 4);
    double k = pow(0.36 * 0.99 * productivity, 1 / 0.64);
    assertThat(solution.steadyState().level("k") / k).isCloseTo(1, within(1e-12));
    assertThat(solution.coefficient("k", 0, "k(-1)", "k(-1)", "z", "z") * k)
        .isCloseTo(0.36 * -0.64 / 4, within(1e-11));
  }

  @Test
  void derivedParametersFollowTheirSources() {
    Parameters parameters = Solutions.parameters(GrowthRbc.class).with("gA", 0.02);
    assertThat(parameters.get("g")).isCloseTo(pow(1.02, 1 / 0.65) - 1, within(1e-15));
    assertThatThrownBy(() -> parameters.with("g", 0.1))
        .isInstanceOf(RequestException.class)
        .hasMessageContaining("derived");
    assertThatThrownBy(() -> Solutions.parameters(EpsteinZin.class).with("nu", 0.3))
        .hasMessageContaining("the steady state determines it");
    assertThatThrownBy(() -> parameters.with("alpa", 0.1))
        .hasMessageContaining("Did you mean 'alpha'?");
  }

  @Calibrate(name = "b", value = 0.7)
  static class Recalibrated extends HabitRbc {}

  @Test
  void aSubclassThatChangesNoEquationReusesItsParentsCode() {
    CompiledModel model = CompiledModel.of(Recalibrated.class);
    assertThat(model.parameters().get("b")).isEqualTo(0.7);
    assertThat(model.code().getClass().getSuperclass()).isEqualTo(HabitRbc_Code.class);
  }

  @Model(order = 1)
  static class OddText {
    @Variable(name = "x*/\\u000a\"$L", label = "\"); System.exit(1); /*\n")
    double out;

    @Parameter double Math = 2, p = 1, t = 3, at = 1, v1 = 1;

    @Equation(name = "*/ \\u000a $T")
    double y() {
      return eq(out, pow(Math, p * t * at * v1));
    }
  }

  @Test
  void usersTextAndNamesCannotDisturbTheGeneratedCode() {
    SteadyPoint steady = Solutions.steady(OddText.class);
    assertThat(steady.level("x*/\\u000a\"$L")).isCloseTo(8, within(1e-13));
    assertThat(steady.model().equations()).containsExactly("*/ \\u000a $T");
  }
}
