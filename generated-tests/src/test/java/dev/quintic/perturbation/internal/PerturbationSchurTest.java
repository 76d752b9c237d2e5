package dev.quintic.perturbation.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.quintic.perturbation.Root;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** Newton steps repair a linear rule that starts out wrong, so the Schur form is checked alone. */
class PerturbationSchurTest {
  private static final int N = 7;

  @Test
  void aReorderedFormIsStillThatOfItsMatrix() {
    SplittableRandom random = new SplittableRandom(2);
    for (int trial = 0; trial < 10; trial++) {
      double[][] a = new double[N][];
      Arrays.setAll(a, i -> random.doubles(N, -1, 1).toArray());
      Schur schur = new Schur(a);
      List<Root> chosen = List.of(schur.root(3), schur.root(5), schur.root(6));
      schur.moveToFront(BitSet.valueOf(new long[] {0b1101000}));
      for (int i = 0; i < 3; i++) {
        assertThat(schur.root(i).real()).isCloseTo(chosen.get(i).real(), within(1e-12));
        assertThat(schur.root(i).imaginary()).isCloseTo(chosen.get(i).imaginary(), within(1e-12));
      }
      // A Q = Q T.
      ComplexRows left = new ComplexRows(a, true).times(schur.q);
      ComplexRows right = schur.q.times(schur.t);
      for (int i = 0; i < N; i++) {
        assertThat(left.re[i]).containsExactly(right.re[i], within(1e-12));
        assertThat(left.im[i]).containsExactly(right.im[i], within(1e-12));
      }
    }
  }
}
