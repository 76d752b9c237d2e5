package dev.quintic.tests;

import static dev.quintic.Quintic.*;
import static java.lang.Math.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.quintic.*;
import dev.quintic.examples.*;
import dev.quintic.model.CompiledModel;
import dev.quintic.model.Parameters;
import dev.quintic.paths.Experiment;
import dev.quintic.steady.InvalidSteadyStateException;
import dev.quintic.steady.SteadyPoint;
import dev.quintic.steady.SteadySolver;
import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SteadyStateTest {
  @Test
  void leisureRbcFindsItsSteadyStateFromRandomStartsWithinBounds() {
    CompiledModel model = CompiledModel.of(LeisureRbc.class);
    double[] expected = Figures.reference("leisure-rbc/steady.csv").column("value");
    SplittableRandom random = new SplittableRandom(3);
    for (int trial = 0; trial < 200; trial++) {
      Map<String, Double> start = new HashMap<>();
      model
          .description()
          .variables()
          .forEach(v -> start.put(v.symbol().name(), random.nextDouble(v.lower(), v.upper())));
      assertThat(Figures.error(SteadySolver.solve(model.parameters(), start).levels(), expected))
          .as("%s", start)
          .isLessThan(1e-11);
    }
  }

  @Model(order = 1)
  static class Targeted {
    @Parameter double weight = 1, twice = 2 * weight;
    @Exogenous double tax = 0;

    @Variable(lower = 0, upper = 1)
    double hours;

    @Equation
    double supply() {
      return eq(twice * hours / (1 - hours), 1 - tax);
    }

    @SteadyTarget(parameter = "weight")
    double quarter() {
      return eq(hours, 0.25);
    }
  }

  @Test
  void aParameterIsChosenToHitItsTargetAndThenStaysFixed() {
    SteadyPoint steady = Solutions.steady(Targeted.class);
    assertThat(steady.parameters().get("weight")).isCloseTo(1.5, within(1e-13));
    assertThat(steady.parameters().get("twice")).isCloseTo(3, within(1e-13));
    assertThat(SteadySolver.afterChange(steady, Map.of("tax", 0.5)).level("hours"))
        .isCloseTo(1.0 / 7, within(1e-13));
  }

  @Model(order = 1)
  static class Chained {
    @Parameter double a = 0.5, set = 1, derived = 2 * set, later;
    @Exogenous double g = 0;
    @Variable double x;

    @Equation
    double level() {
      return eq(x, derived + g);
    }

    @SteadyState
    void values() {
      set = 4 * a;
      later = derived;
      x = derived;
    }

    @Scenario
    void misplaced(Changes changes) {
      a = 2;
    }
  }

  @Test
  void aDerivedParameterIsFreshInsideTheSteadyStateMethod() {
    SteadyPoint steady = Solutions.steady(Chained.class);
    assertThat(steady.level("x")).isEqualTo(4);
    assertThat(steady.parameters().get("later")).isEqualTo(4);
    assertThatThrownBy(() -> Experiment.declared(steady, "misplaced"))
        .hasMessageContaining("assigns 'a', which has no effect");
  }

  @Model(order = 1)
  static class Narrow {
    @Parameter double centre = 1;
    @Variable double x = 1.1;

    @Equation
    double bump() {
      return eq(log((2 + x - centre) / (2 - x + centre)), 0);
    }
  }

  @Test
  void continuationReachesASteadyStateThatNoGuessDoes() {
    Parameters far = Solutions.parameters(Narrow.class).with("centre", -150);
    assertThat(SteadySolver.solve(far).level("x")).isCloseTo(-150, within(1e-10));
    assertThat(SteadySolver.solve(far, Solutions.steady(Narrow.class)).level("x"))
        .isCloseTo(-150, within(1e-10));
  }

  @Model(order = 1)
  static class Given {
    @Parameter double level = 4, mode = 0;
    @Variable double x, y;

    @Equation
    double first() {
      return eq(x, 4);
    }

    @Equation
    double second() {
      return eq(y, log(x - 3) + 1);
    }

    @SteadyState
    void values() {
      x = mode == 1 ? y : mode == 2 ? sqrt(-level) : mode == 3 ? root(u -> u * u + 1, 0, 1) : level;
      y = 1;
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "level | 5 | 'first': left side 5, right side 4, residual 1",
        "level | 2 | 'second': log(x - 3) is NaN, where x - 3 = -1, x = 2",
        "level | 4.00000001 | @SteadyState(guess = true)",
        "mode | 1 | computes 'x' from 'y' before it has assigned that",
        "mode | 2 | gives x = NaN"
      })
  void aWrongSteadyStateSaysWhatFails(String parameter, double value, String words) {
    assertThatThrownBy(
            () -> SteadySolver.solve(Solutions.parameters(Given.class).with(parameter, value)))
        .isInstanceOf(InvalidSteadyStateException.class)
        .hasMessageContaining(words);
  }

  @Test
  void aRootWithoutABracketShowsBothEnds() {
    assertThatThrownBy(() -> SteadySolver.solve(Solutions.parameters(Given.class).with("mode", 3)))
        .isInstanceOf(ModelException.class)
        .hasMessageContaining("f is 1 and 2");
  }

  @Model(order = 1)
  static class Unsolvable {
    @Parameter double constant = 1;
    @Variable double x = 1, fine;

    @Equation
    double impossible() {
      return eq(exp(-x) + constant, 0);
    }

    @Equation
    double easy() {
      return eq(fine, 2);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 0})
  void aFailedSearchNamesTheEquationEvenIfItsResidualVanishesAtInfinity(double constant) {
    assertThatThrownBy(
            () ->
                SteadySolver.solve(
                    Solutions.parameters(Unsolvable.class).with("constant", constant)))
        .isInstanceOf(ConvergenceException.class)
        .hasMessageContaining("'impossible'")
        .hasMessageNotContaining("'easy'");
  }
}
