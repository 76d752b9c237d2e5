package dev.quintic.optimization.internal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Objects;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/**
 * The (μ/μ_w, λ) evolution strategy with covariance matrix adaptation, at Hansen's standard
 * constants. It works in units of the widths, on the line that {@link Box#fold} maps into the
 * bounds. Hipparchus's version evaluates one point at a time; this one evaluates a generation at
 * once.
 */
final class CmaEs {
  private final Run run;
  private final int n;
  private final double[] weights;
  private final double effective;
  private final double[] mean;
  private final double[] stepPath;
  private final double[] shapePath;
  private final DMatrixRMaj covariance;

  /** The symmetric square root of the covariance. */
  private final double[][] root;

  private double sigma = 1;

  CmaEs(Run run) {
    this.run = run;
    n = run.box.size;
    int population = run.settings.population();
    weights = new double[population / 2];
    Arrays.setAll(weights, k -> Math.log((population + 1) / 2.0) - Math.log(k + 1));
    double total = Arrays.stream(weights).sum();
    Arrays.setAll(weights, k -> weights[k] / total);
    effective = 1 / Vectors.squaredLength(weights);
    mean = run.box.unfold(run.best());
    stepPath = new double[n];
    shapePath = new double[n];
    covariance = CommonOps_DDRM.identity(n);
    root = new double[n][n];
  }

  boolean minimize() {
    int population = run.settings.population();
    int calm = 0;
    for (int generation = 1; run.hasBudget(); generation++) {
      if (!takeRoot()) {
        return true;
      }
      double[][] draws = new double[population][n];
      double[][] points = new double[population][];
      for (int k = 0; k < population; k++) {
        Arrays.setAll(draws[k], i -> run.random.nextGaussian());
        points[k] = run.box.fold(moved(Vectors.times(root, draws[k])));
      }
      double[] values = run.values(points);
      int[] order =
          IntStream.range(0, population)
              .boxed()
              .sorted(Comparator.comparingDouble(k -> values[k]))
              .mapToInt(k -> k)
              .toArray();
      double last = values[order[weights.length - 1]];
      if (Double.isInfinite(last)) {
        // Too few points have a value to learn from: draw closer to one that has.
        System.arraycopy(run.box.unfold(run.best()), 0, mean, 0, n);
        sigma /= 2;
      } else {
        adapt(Arrays.stream(order).mapToObj(k -> draws[k]).toArray(double[][]::new), generation);
      }
      calm = run.negligible(last - values[order[0]]) ? calm + 1 : 0;
      if (calm == 3 || isNarrow()) {
        return true;
      }
    }
    return false;
  }

  private double[] moved(double[] direction) {
    double[] free = new double[n];
    Arrays.setAll(free, i -> mean[i] + sigma * run.box.width[i] * direction[i]);
    return free;
  }

  private boolean isNarrow() {
    return IntStream.range(0, n)
        .allMatch(i -> sigma * Math.sqrt(covariance.get(i, i)) < run.settings.tolerance());
  }

  /** Updates the mean, both paths, the covariance and σ from the draws, best first. */
  private void adapt(double[][] draws, int generation) {
    double stepRate = (effective + 2) / (n + effective + 5);
    double stepDamping = 1 + stepRate + 2 * Math.max(0, Math.sqrt((effective - 1) / (n + 1)) - 1);
    double shapeRate = (4 + effective / n) / (n + 4 + 2 * effective / n);
    double rankOne = 2 / ((n + 1.3) * (n + 1.3) + effective);
    double rankMu =
        Math.min(
            1 - rankOne, 2 * (effective - 2 + 1 / effective) / ((n + 2.0) * (n + 2) + effective));
    double expectedLength = Math.sqrt(n) * (1 - 1 / (4.0 * n) + 1 / (21.0 * n * n));

    double[] meanDraw = new double[n];
    for (int k = 0; k < weights.length; k++) {
      for (int i = 0; i < n; i++) {
        meanDraw[i] += weights[k] * draws[k][i];
      }
    }
    double[] shift = Vectors.times(root, meanDraw);
    System.arraycopy(moved(shift), 0, mean, 0, n);
    double stepGain = Math.sqrt(stepRate * (2 - stepRate) * effective);
    Arrays.setAll(stepPath, i -> (1 - stepRate) * stepPath[i] + stepGain * meanDraw[i]);
    double length = Math.sqrt(Vectors.squaredLength(stepPath)) / expectedLength;
    boolean steady =
        length / Math.sqrt(1 - Math.pow(1 - stepRate, 2.0 * generation)) < 1.4 + 2.0 / (n + 1);
    double shapeGain = steady ? Math.sqrt(shapeRate * (2 - shapeRate) * effective) : 0;
    Arrays.setAll(shapePath, i -> (1 - shapeRate) * shapePath[i] + shapeGain * shift[i]);

    CommonOps_DDRM.scale(
        1 - rankOne - rankMu + (steady ? 0 : rankOne * shapeRate * (2 - shapeRate)), covariance);
    addOuter(rankOne, shapePath);
    for (int k = 0; k < weights.length; k++) {
      addOuter(rankMu * weights[k], Vectors.times(root, draws[k]));
    }
    sigma *= Math.exp(Math.min(1, stepRate / stepDamping * (length - 1)));
  }

  private void addOuter(double weight, double[] v) {
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        covariance.add(i, j, weight * (v[i] * v[j]));
      }
    }
  }

  /** Returns false if the covariance has collapsed to rounding in some direction. */
  private boolean takeRoot() {
    EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(n, true, true);
    if (!eigen.decompose(covariance.copy())) {
      return false;
    }
    Arrays.stream(root).forEach(row -> Arrays.fill(row, 0));
    double trace = CommonOps_DDRM.trace(covariance);
    for (int k = 0; k < n; k++) {
      double value = eigen.getEigenvalue(k).real;
      if (!(value > 1e-15 * trace)) {
        return false;
      }
      DMatrixRMaj vector = Objects.requireNonNull(eigen.getEigenVector(k));
      for (int i = 0; i < n; i++) {
        for (int j = 0; j < n; j++) {
          root[i][j] += Math.sqrt(value) * vector.get(i) * vector.get(j);
        }
      }
    }
    return true;
  }
}
