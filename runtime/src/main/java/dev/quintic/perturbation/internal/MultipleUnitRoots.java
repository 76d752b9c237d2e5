package dev.quintic.perturbation.internal;

import dev.quintic.perturbation.Root;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/**
 * Rounding scatters a k-fold unit root over a circle of radius 1e-16^(1/k), so from k = 3 on a part
 * of it looks explosive. But the mean of the k values stays accurate, and the sums of the powers of
 * their distances from it stay as small as rounding, which tells them from roots that are only
 * near.
 */
final class MultipleUnitRoots {
  private static final double REACH = 2e-2;
  private static final double ON_CIRCLE = 1e-9;
  private static final double ROUNDING = 3e-10;

  /** Two roots that are 3e-6 apart must stay so, since the usual threshold may lie between them. */
  private static final double ROUNDING_OF_A_PAIR = 2e-12;

  private static final int MOST_GATHERED = 64;

  private MultipleUnitRoots() {}

  /** The same roots in the same order, with each scattered unit root put back in its place. */
  static List<Root> gathered(List<Root> roots) {
    List<Root> gathered = new ArrayList<>(roots);
    for (int i = 0; i < roots.size(); i++) {
      double outside = gathered.get(i).modulus() - 1;
      if (outside > ON_CIRCLE && outside < REACH / 2) {
        gather(gathered, gathered.get(i));
      }
    }
    return gathered;
  }

  private static void gather(List<Root> roots, Root outlier) {
    List<Integer> near = new ArrayList<>();
    for (int i = 0; i < roots.size(); i++) {
      if (distance(roots.get(i), outlier) < REACH) {
        near.add(i);
      }
    }
    near.sort(Comparator.comparingDouble(i -> distance(roots.get(i), outlier)));
    for (int k = Math.min(near.size(), MOST_GATHERED); k > 1; k--) {
      double real = 0;
      double imaginary = 0;
      for (int i : near.subList(0, k)) {
        real += roots.get(i).real() / k;
        imaginary += roots.get(i).imaginary() / k;
      }
      Root mean = new Root(real, Math.abs(imaginary) < ON_CIRCLE ? 0 : imaginary);
      if (Math.abs(mean.modulus() - 1) < ON_CIRCLE
          && isScatter(near.stream().limit(k).map(roots::get).toList(), mean)) {
        near.subList(0, k).forEach(i -> roots.set(i, mean));
        return;
      }
    }
  }

  private static boolean isScatter(List<Root> cluster, Root mean) {
    return IntStream.rangeClosed(2, cluster.size())
        .allMatch(
            power ->
                cluster.stream()
                        .map(
                            root ->
                                new Complex(
                                        root.real() - mean.real(),
                                        root.imaginary() - mean.imaginary())
                                    .pow(power))
                        .reduce(Complex.ZERO, Complex::add)
                        .norm()
                    < cluster.size() * (cluster.size() == 2 ? ROUNDING_OF_A_PAIR : ROUNDING));
  }

  static double distance(Root a, Root b) {
    return new Root(a.real() - b.real(), a.imaginary() - b.imaginary()).modulus();
  }
}
