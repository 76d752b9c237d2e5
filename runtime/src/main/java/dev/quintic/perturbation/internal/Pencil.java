package dev.quintic.perturbation.internal;

import dev.quintic.internal.Dense;
import dev.quintic.perturbation.Root;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * The endogenous dynamics A w(t+1) + B w(t) + C w(t-1) = 0 as D ζ(t+1) = E ζ(t), with ζ(t) =
 * (lagged variables at t-1, forward variables at t).
 *
 * <p>No QZ is needed: for a shift μ that is no root, M = (E - μD)⁻¹ D has the same invariant
 * subspaces and the eigenvalues 1 / (λ - μ), which are zero for infinite roots. With Y = (μA + B +
 * C/μ)⁻¹ [C/μ, -A], the rows of M are those of Y for the forward variables, and those of (Y - I) /
 * μ for the lagged ones.
 */
final class Pencil {
  /** The first is near the unit circle, since a chain of n leads or lags grows as |μ|^±n. */
  private static final double[] SHIFTS = {-1.0137, -0.9571, -1.1313, 1.8713};

  private static final double WELL_CONDITIONED = 1e3;
  private static final int MOST_RESCALINGS = 4;
  private static final Root INFINITE = new Root(Double.POSITIVE_INFINITY, 0);

  private final LinearSystem system;
  private final int lagged;
  private final double shift;
  private final double[][] matrix;

  /** Rescales the system if its first units leave it badly conditioned. */
  Pencil(LinearSystem system) {
    this.system = system;
    lagged = system.lagged.length;
    double best = SHIFTS[0];
    double[][] inverse = inverseAt(best);
    for (int k = 1; k < SHIFTS.length && size(inverse) > WELL_CONDITIONED; k++) {
      double[][] other = inverseAt(SHIFTS[k]);
      if (size(other) < size(inverse) / WELL_CONDITIONED) {
        inverse = other;
        best = SHIFTS[k];
      }
    }
    shift = best;
    for (int k = 0; k < MOST_RESCALINGS && size(inverse) > WELL_CONDITIONED; k++) {
      if (!system.rescale(inverse)) {
        break;
      }
      inverse = inverseAt(shift);
    }
    if (size(inverse) >= LinearSystem.SINGULAR) {
      throw Diagnosis.singular(system, system.combine(shift, 1, 1 / shift));
    }
    matrix = shiftedInverse(inverse);
  }

  private double[][] inverseAt(double mu) {
    return BlockOrder.inverse(system.combine(mu, 1, 1 / mu));
  }

  private static double size(double[][] inverse) {
    double largest = Dense.largest(inverse);
    return Double.isNaN(largest) ? Double.POSITIVE_INFINITY : largest;
  }

  private double[][] shiftedInverse(double[][] inverse) {
    int n = inverse.length;
    int[] dynamic = Arrays.copyOf(system.lagged, lagged + system.forward.length);
    System.arraycopy(system.forward, 0, dynamic, lagged, system.forward.length);
    // Transposed, so that the zeros of A and C cost nothing.
    double[][] sides = Dense.zeros(dynamic.length, n);
    for (int j = 0; j < dynamic.length; j++) {
      for (int i = 0; i < n; i++) {
        double slope = j < lagged ? system.state[i][j] / shift : -system.lead[i][j - lagged];
        sides[j][i] = slope * system.weight[i] * system.unit[dynamic[j]];
      }
    }
    double[][] m =
        Dense.transpose(
            Dense.multiply(sides, Dense.transpose(Dense.rows(inverse, dynamic), n), dynamic.length),
            dynamic.length);
    for (int s = 0; s < lagged; s++) {
      m[s][s] -= 1;
      for (int j = 0; j < dynamic.length; j++) {
        m[s][j] /= shift;
      }
    }
    return m;
  }

  /** The roots, with those at zero and infinity exact. This costs more than a solution. */
  List<Root> exactRoots() {
    return unshifted(Staircase.roots(matrix, 0, -1 / shift));
  }

  private List<Root> unshifted(List<Root> eigenvalues) {
    eigenvalues.replaceAll(
        theta -> {
          double square = theta.real() * theta.real() + theta.imaginary() * theta.imaginary();
          if (theta.real() == -1 / shift && theta.imaginary() == 0) {
            return new Root(0, 0);
          }
          return square == 0
              ? INFINITE
              : new Root(shift + theta.real() / square, 0 - theta.imaginary() / square);
        });
    return MultipleUnitRoots.gathered(eigenvalues);
  }

  /** The stable roots, and the rule of the forward variables in the lagged ones. */
  static final class Stable {
    final List<Root> roots;
    final double[][] forwardRule;

    Stable(List<Root> roots, double[][] forwardRule) {
      this.roots = roots;
      this.forwardRule = forwardRule;
    }
  }

  Stable stablePart() {
    RealSchur schur = new RealSchur(matrix);
    List<Root> roots = unshifted(schur.roots());
    BitSet stable = new BitSet();
    for (int i = 0; i < roots.size(); i++) {
      stable.set(i, roots.get(i).isStable(system.threshold));
    }
    double[][] vectors = schur.moveToFront(stable);
    if (vectors.length != lagged) {
      List<Root> exact = exactRoots();
      boolean agree =
          exact.stream().filter(root -> root.isStable(system.threshold)).count() == vectors.length;
      throw Diagnosis.wrongRootCount(system, agree ? exact : roots);
    }
    // The rule is Z2 Z1⁻¹ for the stable Schur vectors Z.
    double[][] z = Dense.transpose(vectors, matrix.length);
    double[][] top = Arrays.copyOf(z, lagged);
    double[][] inverse = Dense.inverse(top);
    if (size(inverse) >= LinearSystem.RANK_LIMIT) {
      throw Diagnosis.rankFailure(system, top);
    }
    double[][] rule = Dense.multiply(Arrays.copyOfRange(z, lagged, z.length), inverse, lagged);
    for (int f = 0; f < rule.length; f++) {
      double unit = system.unit[system.forward[f]] * schur.scale[lagged + f];
      for (int s = 0; s < lagged; s++) {
        rule[f][s] *= unit / (system.stateUnit[s] * schur.scale[s]);
      }
    }
    roots.removeIf(root -> !root.isStable(system.threshold));
    return new Stable(roots, rule);
  }
}
