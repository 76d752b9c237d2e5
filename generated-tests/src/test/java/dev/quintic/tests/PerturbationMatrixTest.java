package dev.quintic.tests;

import static dev.quintic.Quintic.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.hipparchus.linear.MatrixUtils.createRealIdentityMatrix;
import static org.hipparchus.linear.MatrixUtils.createRealMatrix;
import static org.hipparchus.linear.MatrixUtils.inverse;

import dev.quintic.*;
import dev.quintic.model.Parameters;
import dev.quintic.perturbation.Perturbation;
import dev.quintic.perturbation.Root;
import dev.quintic.perturbation.TaylorSolution;
import dev.quintic.simulation.Simulator;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Systems with complex, repeated, zero and infinite roots, and in awkward units, against plain
 * iteration on their matrices.
 */
class PerturbationMatrixTest {
  private static final int N = 5;

  /** y = A y(-1) + B E y(+1) + e, and q(i) = y(i)² + C E q(+1). The variable v is y in units. */
  @Model(order = 2)
  static class Matrix {
    @Parameter double[][] a = new double[N][N], b = new double[N][N], c = new double[N][N];
    @Parameter double[] unit = each(N, i -> 1), weight = each(N, i -> 1);
    // Listed as v1, q1, v2, q2 and so on.
    @Variable double[] v = new double[N];
    @Variable double[] q = new double[N];
    @Shock double[] e = new double[N];

    @SteadyState
    void rest() {
      for (int i = 0; i < N; i++) {
        v[i] = unit[i];
        q[i] = 0;
      }
    }

    double y(int i) {
      return v[i] / unit[i] - 1;
    }

    double law(int i) {
      return sum(N, j -> a[i][j] * lag(y(j)) + b[i][j] * lead(y(j))) + e[i];
    }

    @Equation
    double[] linear() {
      return each(N, i -> eq(weight[i] * y(i), weight[i] * law(i)));
    }

    @Equation
    double[] squares() {
      return each(N, i -> eq(q[i], y(i) * y(i) + sum(N, j -> c[i][j] * lead(q[j]))));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"dense", "singular", "repeated", "reordered", "units"})
  void theSolutionIsTheLimitOfIteration(String kind) {
    SplittableRandom random = new SplittableRandom(3);
    for (int trial = 0; trial < 6; trial++) {
      RealMatrix a = draw(random, 0.55);
      RealMatrix b = draw(random, 0.35);
      double[] unit = {1, 1, 1, 1, 1};
      Parameters parameters = Solutions.parameters(Matrix.class);
      if (kind.equals("singular")) {
        a.setColumn(0, a.getColumn(1));
        a.setRow(2, new double[N]);
        b.setRow(trial % N, new double[N]);
        b.setRow(3, b.getRow(4));
      } else if (kind.equals("repeated")) {
        RealMatrix jordan = createRealIdentityMatrix(N).scalarMultiply(0.5);
        jordan.setEntry(0, 1, 0.3);
        jordan.setEntry(2, 3, 0.2);
        RealMatrix mixing = a.add(createRealIdentityMatrix(N));
        a = mixing.multiply(jordan).multiply(inverse(mixing));
        b = b.scalarMultiply(0);
      } else if (kind.equals("reordered")) {
        // The roots are those of G and of F⁻¹. Near -1.4, the latter come first in the Schur form.
        RealMatrix identity = createRealIdentityMatrix(N);
        RealMatrix f = draw(random, 0.25).subtract(identity.scalarMultiply(0.7));
        b = f.multiply(inverse(identity.add(a.multiply(f))));
        a = identity.subtract(b.multiply(a)).multiply(a);
      } else if (kind.equals("units")) {
        for (int i = 0; i < N; i++) {
          unit[i] = Math.pow(10, random.nextInt(-7, 10));
          parameters =
              parameters
                  .with("unit" + (i + 1), unit[i])
                  .with("weight" + (i + 1), Math.pow(10, random.nextInt(-14, 15)));
        }
      }
      assertSolves(parameters, a, b, draw(random, 0.7), unit);
    }
  }

  /** A matrix whose rows have this absolute sum. */
  private static RealMatrix draw(SplittableRandom random, double size) {
    double[][] rows = new double[N][];
    for (int i = 0; i < N; i++) {
      double[] row = random.doubles(N, -1, 1).toArray();
      double sum = Arrays.stream(row).map(Math::abs).sum();
      rows[i] = Arrays.stream(row).map(entry -> entry * size / sum).toArray();
    }
    return createRealMatrix(rows);
  }

  private static void assertSolves(
      Parameters base, RealMatrix a, RealMatrix b, RealMatrix c, double[] unit) {
    Parameters parameters = base;
    for (int i = 0; i < N; i++) {
      for (int j = 0; j < N; j++) {
        String at = (i + 1) + "_" + (j + 1);
        parameters =
            parameters
                .with("a" + at, a.getEntry(i, j))
                .with("b" + at, b.getEntry(i, j))
                .with("c" + at, c.getEntry(i, j));
      }
    }
    TaylorSolution solution = Perturbation.solve(parameters, 2);

    // y = G y(-1) + H e, with H = (I - BG)⁻¹ and G = HA.
    RealMatrix identity = createRealIdentityMatrix(N);
    RealMatrix h = identity;
    for (int step = 0; step < 60; step++) {
      h = inverse(identity.subtract(b.multiply(h).multiply(a)));
    }
    RealMatrix g = h.multiply(a);
    RealMatrix[] p = quadraticForms(g, c);
    double[] variances = new double[N];
    for (int i = 0; i < N; i++) {
      variances[i] = h.transposeMultiply(p[i]).multiply(h).getTrace();
    }
    double[] risk = inverse(identity.subtract(c)).multiply(c).operate(variances);

    // The same in the states, which are v(-1) and then e.
    RealMatrix slopes = createRealMatrix(N, 2 * N);
    slopes.setSubMatrix(h.getData(), 0, N);
    slopes.setSubMatrix(g.getData(), 0, 0);
    double[] size = IntStream.range(0, 2 * N).mapToDouble(x -> x < N ? unit[x] : 1).toArray();
    double[][] gx = solution.matrices().gx();
    double[][] gxx = solution.matrices().gxx();
    for (int i = 0; i < N; i++) {
      RealMatrix form = slopes.transposeMultiply(p[i]).multiply(slopes);
      for (int x = 0; x < 2 * N; x++) {
        assertThat(gx[2 * i][x] * size[x] / unit[i])
            .isCloseTo(slopes.getEntry(i, x), within(1e-12));
        for (int z = 0; z < 2 * N; z++) {
          assertThat(gxx[2 * i + 1][2 * N * x + z] * size[x] * size[z])
              .isCloseTo(2 * form.getEntry(x, z), within(1e-11));
        }
      }
      assertThat(solution.coefficient("q" + (i + 1), 2)).isCloseTo(risk[i], within(1e-11));
    }
    assertAreEigenvalues(solution.roots().stream().filter(Root::isStable).toList(), g);
  }

  /** q(i) = y'P(i)y + a constant, with P(i) = e(i)e(i)' + Σ C(i, j) G'P(j)G. */
  private static RealMatrix[] quadraticForms(RealMatrix g, RealMatrix c) {
    RealMatrix[] p = new RealMatrix[N];
    Arrays.fill(p, createRealMatrix(N, N));
    for (int step = 0; step < 40; step++) {
      List<RealMatrix> next =
          Arrays.stream(p).map(m -> g.transposeMultiply(m).multiply(g)).toList();
      for (int i = 0; i < N; i++) {
        p[i] = createRealMatrix(N, N);
        p[i].setEntry(i, i, 1);
        for (int j = 0; j < N; j++) {
          p[i] = p[i].add(next.get(j).scalarMultiply(c.getEntry(i, j)));
        }
      }
    }
    return p;
  }

  /** The sum of the k-th powers of the eigenvalues is the trace of the k-th power. */
  private static void assertAreEigenvalues(List<Root> roots, RealMatrix g) {
    assertThat(roots).hasSize(N);
    for (int k = 1; k <= N; k++) {
      double sum = 0;
      for (Root root : roots) {
        sum +=
            Math.pow(root.modulus(), k) * Math.cos(k * Math.atan2(root.imaginary(), root.real()));
      }
      assertThat(sum).isCloseTo(g.power(k).getTrace(), within(1e-11));
    }
  }

  @Test
  void aLargeDeviationInSmallUnitsIsNoExplosion() {
    Parameters parameters = Solutions.parameters(Matrix.class).with("unit1", 1e9).with("a1_1", 0.5);
    double[][] shocks = {{0.1, 0, 0, 0, 0}, new double[N]};
    assertThat(new Simulator(Perturbation.solve(parameters, 2)).run(shocks).column("v1"))
        .containsExactly(new double[] {1.1e9, 1.05e9}, within(1e-5));
  }

  @Model(order = 1)
  static class Skipping {
    @Variable double k, p;

    @Equation
    double withoutToday() {
      return eq(lead(p), -lag(k));
    }

    @Equation
    double stock() {
      return eq(k, 2.5 * lag(k) + p);
    }
  }

  @Test
  void anEquationNeedHoldNoVariableOfToday() {
    // λ (λ - 2.5) = -1.
    assertThat(Solutions.solve(Skipping.class, 1).coefficient("k", 0, "k(-1)"))
        .isCloseTo(0.5, within(1e-14));
  }

  @Model(order = 1)
  static class Delayed {
    @Parameter double back = 0.4, ahead = 0.4;
    @Variable double x, past, future;
    @Shock double e;

    @Equation
    double law() {
      return eq(x, back * lag(x) + ahead * lead(x) + e);
    }

    @Equation
    double memory() {
      return eq(past, lag(x, 30) + lead(past) / 2);
    }

    @Equation
    double forecast() {
      return eq(future, lead(x, 30));
    }
  }

  @Test
  void longLeadsAndLagsAddOnlyZeroAndInfiniteRoots() {
    // 0.4 λ² - λ + 0.4 has the roots 1/2 and 2, and the second equation adds another 2.
    TaylorSolution solution = Solutions.solve(Delayed.class, 1);
    assertThat(
            solution.roots().stream()
                .mapToDouble(Root::modulus)
                .filter(modulus -> modulus > 0 && Double.isFinite(modulus))
                .toArray())
        .containsExactly(new double[] {0.5, 2, 2}, within(1e-6));
    assertThat(solution.coefficient("x", 0, "e")).isCloseTo(1.25, within(1e-14));
    assertThat(solution.coefficient("past", 0, "x(-20)")).isCloseTo(1.0 / 1024, within(1e-15));
    assertThat(solution.coefficient("future", 0, "x(-1)"))
        .isCloseTo(Math.pow(0.5, 31), within(1e-20));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-2, 1e-3, 1e-4})
  void rootsCloseToEitherSideOfOneAreToldApart(double gap) {
    // The roots are 1 ± gap. Rounding the parameters moves them by about 1e-16 / gap.
    Parameters parameters =
        Solutions.parameters(Delayed.class).with("ahead", 0.5).with("back", (1 - gap * gap) / 2);
    assertThat(Perturbation.solve(parameters, 1).coefficient("x", 0, "x(-1)"))
        .isCloseTo(1 - gap, within(1e-15 / gap));
  }
}
