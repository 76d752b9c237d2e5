package dev.quintic.optimization;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.quintic.ConvergenceException;
import dev.quintic.Optimizer;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** One contract for every optimiser. */
class SearchTest {
  private static final LeastSquares ROSENBROCK =
      x -> new double[] {10 * (x[1] - x[0] * x[0]), 1 - x[0]};

  private static double rastrigin(double[] x) {
    return Arrays.stream(x).map(v -> 10 + v * v - 10 * Math.cos(2 * Math.PI * v)).sum();
  }

  private static List<Unknown> randomStart(long seed, int size, double bound) {
    SplittableRandom random = new SplittableRandom(seed);
    return IntStream.range(0, size)
        .mapToObj(
            i -> new Unknown("x" + i, random.nextDouble(-bound, bound), -bound, bound, bound / 2))
        .toList();
  }

  @ParameterizedTest
  @EnumSource(Optimizer.class)
  void reachesRosenbrocksMinimumAsSquaresAndAsAPlainFunction(Optimizer optimizer) {
    for (int seed = 0; seed < 20; seed++) {
      for (Objective objective : List.<Objective>of(ROSENBROCK, ROSENBROCK::value)) {
        Minimum found =
            Search.with(optimizer).withSeed(seed).minimize(objective, randomStart(seed, 2, 3));
        // A mesh of 1e-6 stops furthest from the end of the valley.
        double error = optimizer == Optimizer.PATTERN_SEARCH ? 2e-3 : 1e-4;
        assertThat(found.toArray())
            .as("seed %d", seed)
            .containsExactly(new double[] {1, 1}, within(error));
        assertThat(found.converged()).isTrue();
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"CMA_ES", "SIMULATED_ANNEALING", "PARTICLE_SWARM"})
  void globalOnesReachRastriginsMinimum(Optimizer optimizer) {
    for (int seed = 0; seed < 20; seed++) {
      Minimum found =
          Search.with(optimizer)
              .withSeed(seed)
              .minimize(SearchTest::rastrigin, randomStart(seed, 2, 5.12));
      assertThat(found.value()).as("seed %d", seed).isLessThan(1e-6);
    }
  }

  @ParameterizedTest
  @EnumSource(Optimizer.class)
  void endsOnABoundWithoutEverCrossingIt(Optimizer optimizer) {
    LeastSquares guarded =
        x -> {
          assertThat(x[0]).isBetween(-2.0, 0.5);
          return ROSENBROCK.residuals(x);
        };
    Minimum found =
        Search.with(optimizer)
            .minimize(guarded, List.of(new Unknown("x", -2, -2, 0.5), new Unknown("y", 1)));
    assertThat(found.point().get(0)).isCloseTo(0.5, within(1e-12));
    assertThat(found.point().get(1)).isCloseTo(0.25, within(1e-3));
  }

  @ParameterizedTest
  @EnumSource(Optimizer.class)
  void countsRejectedPointsAndGoesOn(Optimizer optimizer) {
    LeastSquares logarithm = x -> new double[] {Math.log(x[0]) + 3};
    Minimum found =
        Search.with(optimizer).minimize(logarithm, List.of(new Unknown("x", 2, -50, 50, 5)));
    assertThat(found.point().get(0)).isCloseTo(Math.exp(-3), within(1e-4));
    assertThat(found.rejected()).isPositive().isLessThan(found.evaluations());
  }

  @ParameterizedTest
  @EnumSource(Optimizer.class)
  void threadsChangeNothingAndASpentBudgetIsReported(Optimizer optimizer) {
    Search search = Search.with(optimizer).withStarts(3).withEvaluations(300);
    List<Unknown> start = randomStart(1, 2, 3);
    assertThat(search.minimize(ROSENBROCK, start, Workers.threads(4)))
        .isEqualTo(search.minimize(ROSENBROCK, start));
    assertThat(Search.with(optimizer).withEvaluations(2).minimize(ROSENBROCK, start).converged())
        .isFalse();
  }

  @Test
  void severalStartsLeaveALocalMinimum() {
    Objective twoWells = x -> Math.pow(x[0] * x[0] - 1, 2) + 0.3 * x[0];
    List<Unknown> start = List.of(new Unknown("x", 1, -2, 2, 0.1));
    Search search = Search.with(Optimizer.QUASI_NEWTON);
    assertThat(search.minimize(twoWells, start).point().get(0)).isPositive();
    assertThat(search.withStarts(8).minimize(twoWells, start).point().get(0)).isNegative();
  }

  @Test
  void badRequestsAreNamed() {
    assertThatThrownBy(() -> new Unknown("b", 2, 0, 1))
        .hasMessageContaining("'b' starts at 2, outside its bounds [0, 1]");
    assertThatThrownBy(
            () -> Search.with(Optimizer.CMA_ES).minimize(x -> Double.NaN, randomStart(1, 1, 1)))
        .isInstanceOf(ConvergenceException.class);
  }

  @Test
  void aChosenOptimizerAndPopulationSetTheSizeOfAGeneration() {
    Search search =
        Search.with(Optimizer.NELDER_MEAD)
            .withOptimizer(Optimizer.CMA_ES)
            .withPopulation(7)
            .withRestarts(0)
            .withEvaluations(1);
    // The start, and then one generation.
    assertThat(search.minimize(x -> x[0] * x[0], List.of(new Unknown("x", 1))).evaluations())
        .isEqualTo(8);
  }
}
