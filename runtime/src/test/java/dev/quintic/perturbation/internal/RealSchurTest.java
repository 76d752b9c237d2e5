package dev.quintic.perturbation.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.quintic.ConvergenceException;
import dev.quintic.internal.Dense;
import dev.quintic.perturbation.Root;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class RealSchurTest {
  /** Matrices on which simpler QR iterations stall. */
  enum Kind {
    DENSE,
    SPARSE_SIGNS,
    CYCLE,
    ONES,
    NEAR_IDENTITY,
    ZERO_DIAGONAL,
    WEAKLY_COUPLED_SWAPS,
    GRADED;

    double entry(int i, int j, int n, Random random) {
      return switch (this) {
        case DENSE -> random.nextGaussian();
        case SPARSE_SIGNS -> random.nextInt(n) < 2 ? random.nextInt(3) - 1 : 0;
        case CYCLE -> i == (j + 1) % n ? 1 : 0;
        case ONES -> 1;
        case NEAR_IDENTITY -> (i == j ? 1 : 0) + Math.pow(10, -8 - n % 10) * random.nextGaussian();
        case ZERO_DIAGONAL -> Math.abs(i - j) == 1 ? i - j : 0;
        case WEAKLY_COUPLED_SWAPS ->
            (i ^ 1) == j ? 1 : Math.abs(i - j) == 1 ? (i - j) * Math.pow(10, -n % 15) : 0;
        case GRADED -> random.nextGaussian() * Math.pow(4, i - j);
      };
    }
  }

  @ParameterizedTest
  @EnumSource
  void theFormHoldsBeforeAndAfterReordering(Kind kind) {
    Random random = new Random(1);
    for (int n = 0; n <= 40; n++) {
      double[][] a = Dense.zeros(n, n);
      for (int i = 0; i < n * n; i++) {
        a[i / n][i % n] = kind.entry(i / n, i % n, n, random);
      }
      RealSchur schur = new RealSchur(a);
      assertIsFormOf(a, schur);
      List<Root> roots = schur.roots();
      BitSet chosen = new BitSet();
      double sum = 0;
      for (int i = 0; i < n; i++) {
        chosen.set(i, roots.get(i).real() < 0.37);
        sum += chosen.get(i) ? roots.get(i).real() : 0;
      }
      assertThat(schur.moveToFront(chosen).length).isEqualTo(chosen.cardinality());
      assertIsFormOf(a, schur);
      for (int i = 0; i < chosen.cardinality(); i++) {
        sum -= schur.t[i][i];
      }
      assertThat(sum).isCloseTo(0, within(1e-9));
    }
  }

  private static void assertIsFormOf(double[][] a, RealSchur schur) {
    int n = a.length;
    double[][] balanced = Dense.zeros(n, n);
    for (int i = 0; i < n * n; i++) {
      balanced[i / n][i % n] = a[i / n][i % n] * schur.scale[i % n] / schur.scale[i / n];
    }
    double[][] gap = Dense.sandwich(schur.vectors, balanced);
    double[][] overlap = Dense.sandwich(schur.vectors, Dense.identity(n));
    for (int i = 0; i < n; i++) {
      Dense.addScaled(gap[i], -1, schur.t[i]);
      overlap[i][i] -= 1;
      for (int j = 0; j < i - 1; j++) {
        assertThat(schur.t[i][j] == 0).isTrue();
      }
      assertThat(i < 2 || schur.t[i][i - 1] == 0 || schur.t[i - 1][i - 2] == 0).isTrue();
    }
    assertThat(Dense.largest(gap)).isLessThanOrEqualTo(1e-14 * n * Dense.largest(balanced));
    assertThat(Dense.largest(overlap)).isLessThanOrEqualTo(1e-14 * n);
  }

  @Test
  void aMatrixWithNaNEndsInAnError() {
    assertThatThrownBy(
            () -> new RealSchur(new double[][] {{1, 2, 3}, {4, Double.NaN, 6}, {7, 8, 9}}))
        .isInstanceOf(ConvergenceException.class);
  }
}
