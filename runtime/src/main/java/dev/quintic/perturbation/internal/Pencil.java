package dev.quintic.perturbation.internal;

import dev.quintic.internal.Dense;
import dev.quintic.internal.spi.Layout;
import dev.quintic.perturbation.Root;
import dev.quintic.perturbation.SingularSystemException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.QRDecomposition;

/**
 * The endogenous dynamics as D ζ(t+1) = E ζ(t), with ζ(t) = (lagged variables at t-1, forward
 * variables at t) and the static variables eliminated.
 *
 * <p>No QZ is needed: for a shift μ that is no root, (E - μD)⁻¹ D has the same invariant subspaces
 * and the eigenvalues 1 / (λ - μ), which are zero for infinite roots.
 */
final class Pencil {
  private static final double[] SHIFTS = {-1.13, -0.61, 1.87, -2.71};
  private static final double WELL_CONDITIONED = 1e5;
  private static final double RANK_LIMIT = 1e9;
  private static final Root INFINITE = new Root(Double.POSITIVE_INFINITY, 0);

  private final LinearSystem system;
  private final int lagged;
  private final int size;
  private final List<double[]> zeroRootVectors;

  /** The rows that span the other finite roots, and the Schur form in their coordinates. */
  private final double[][] basis;

  private final Schur schur;
  private final List<Root> roots = new ArrayList<>();

  Pencil(LinearSystem system) {
    this.system = system;
    lagged = system.lagged.length;
    size = lagged + system.forward.length;
    double[][] d = Dense.zeros(size, size);
    double[][] e = Dense.zeros(size, size);
    fill(d, e);
    double shift = Double.NaN;
    double[][] best = e;
    double bestSize = LinearSystem.SINGULAR;
    for (int k = 0; k < SHIFTS.length && bestSize > WELL_CONDITIONED; k++) {
      double[][] shifted = new double[size][];
      for (int i = 0; i < size; i++) {
        shifted[i] = e[i].clone();
        Dense.addScaled(shifted[i], -SHIFTS[k], d[i]);
      }
      double[][] inverse = Dense.inverse(shifted);
      if (Dense.largest(inverse) < bestSize) {
        bestSize = Dense.largest(inverse);
        best = inverse;
        shift = SHIFTS[k];
      }
    }
    if (Double.isNaN(shift)) {
      throw singular();
    }
    Staircase staircase = new Staircase(Dense.multiply(best, d, size));
    int infinite = staircase.remove(0, false).size();
    zeroRootVectors = staircase.remove(-1 / shift, true);
    basis = staircase.basis;
    schur = new Schur(staircase.rest);
    for (int i = 0; i < basis.length; i++) {
      Root theta = schur.root(i);
      double square = theta.modulus() * theta.modulus();
      roots.add(
          square == 0
              ? INFINITE
              : new Root(shift + theta.real() / square, 0 - theta.imaginary() / square));
    }
    roots.addAll(Collections.nCopies(zeroRootVectors.size(), new Root(0, 0)));
    roots.addAll(Collections.nCopies(infinite, INFINITE));
  }

  private SingularSystemException singular() {
    double mu = SHIFTS[0];
    Layout layout = system.model.layout();
    return Diagnosis.singular(
        system.model, system.combine(mu * mu, mu, 1), layout.equations, layout.unknowns);
  }

  private void fill(double[][] d, double[][] e) {
    int n = system.current.length;
    int[] laggedAt = Layout.positions(system.lagged, n);
    int[] forwardAt = Layout.positions(system.forward, n);
    int[] statics =
        IntStream.range(0, n).filter(v -> laggedAt[v] < 0 && forwardAt[v] < 0).toArray();
    double[][] current = system.combine(0, 1, 0);
    double[][] keep = withoutStatics(current, statics);
    current = Dense.multiply(keep, current, n);
    double[][] lead = Dense.multiply(keep, system.combine(1, 0, 0), n);
    double[][] lag = Dense.multiply(keep, system.combine(0, 0, 1), n);
    int link = keep.length;
    for (int v = 0; v < n; v++) {
      int s = laggedAt[v];
      int f = forwardAt[v] < 0 ? -1 : lagged + forwardAt[v];
      for (int i = 0; i < keep.length; i++) {
        if (s >= 0) {
          d[i][s] = current[i][v];
          e[i][s] = -lag[i][v];
        }
        if (f >= 0) {
          d[i][f] = lead[i][v];
          e[i][f] = s >= 0 ? 0 : -current[i][v];
        }
      }
      if (s >= 0 && f >= 0) {
        d[link][s] = 1;
        e[link++][f] = 1;
      }
    }
  }

  /** Orthonormal combinations of the equations in which no static variable appears. */
  private double[][] withoutStatics(double[][] current, int[] statics) {
    int n = current.length;
    if (statics.length == 0) {
      return n == 0 ? current : CommonOps_DDRM.identity(n).get2DData();
    }
    DMatrixRMaj columns = new DMatrixRMaj(n, statics.length);
    for (int i = 0; i < n; i++) {
      System.arraycopy(
          Dense.entries(current[i], statics), 0, columns.data, i * statics.length, statics.length);
    }
    QRDecomposition<DMatrixRMaj> qr = DecompositionFactory_DDRM.qr(n, statics.length);
    if (!qr.decompose(columns)
        || !(Dense.largest(Dense.inverse(qr.getR(null, true).get2DData()))
            < LinearSystem.SINGULAR)) {
      throw singular();
    }
    return Arrays.copyOfRange(
        Dense.transpose(qr.getQ(null, false).get2DData(), n), statics.length, n);
  }

  List<Root> roots() {
    return roots;
  }

  /** The stable rule of the forward variables in the lagged ones. Call it once. */
  double[][] forwardRule() {
    BitSet stable = new BitSet();
    for (int i = 0; i < basis.length; i++) {
      stable.set(i, roots.get(i).isStable(system.threshold));
    }
    if (stable.cardinality() + zeroRootVectors.size() != lagged) {
      throw Diagnosis.wrongRootCount(system, roots);
    }
    schur.moveToFront(stable);
    double[][] columns = Dense.transpose(basis, size);
    double[][] re = Dense.multiply(columns, schur.q.re, stable.cardinality());
    double[][] im = Dense.multiply(columns, schur.q.im, stable.cardinality());
    // The rule is Z2 Z1⁻¹ for the stable Schur vectors Z; a + ib is embedded as [a, b; -b, a].
    int span = schur.isComplex() ? 2 * lagged : lagged;
    double[][] top = new double[span][];
    double[][] bottom = new double[size - lagged][];
    for (int i = 0; i < size; i++) {
      double[] row = Arrays.copyOf(re[i], span);
      for (int j = 0; j < zeroRootVectors.size(); j++) {
        row[re[i].length + j] = zeroRootVectors.get(j)[i];
      }
      if (span > lagged) {
        System.arraycopy(im[i], 0, row, lagged, im[i].length);
      }
      if (i >= lagged) {
        bottom[i - lagged] = row;
        continue;
      }
      top[i] = row;
      if (span > lagged) {
        top[lagged + i] = new double[span];
        Arrays.setAll(top[lagged + i], j -> j < lagged ? -row[lagged + j] : row[j - lagged]);
      }
    }
    double[][] inverse = Dense.inverse(top);
    if (!(Dense.largest(inverse) < RANK_LIMIT)) {
      throw Diagnosis.rankFailure(system, top);
    }
    double[][] rule = Dense.multiply(bottom, inverse, lagged);
    for (int f = 0; f < rule.length; f++) {
      for (int s = 0; s < lagged; s++) {
        rule[f][s] *= system.unit[system.forward[f]] / system.unit[system.lagged[s]];
      }
    }
    return rule;
  }
}
