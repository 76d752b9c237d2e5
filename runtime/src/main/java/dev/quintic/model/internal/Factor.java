package dev.quintic.model.internal;

import dev.quintic.ConvergenceException;
import dev.quintic.Marginal;
import dev.quintic.ModelException;
import dev.quintic.Quintic;
import dev.quintic.RequestException;
import dev.quintic.internal.Text;
import java.util.Objects;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/** One independent source of risk, with mean zero and variance one. */
public interface Factor {
  Factor NORMAL =
      new Factor() {
        @Override
        public double moment(int power) {
          return power == 0 ? 1 : power == 1 ? 0 : (power - 1) * moment(power - 2);
        }

        @Override
        public double fromNormal(double z) {
          return z;
        }

        @Override
        public double[][] rule(int nodes) {
          double[] offDiagonal = IntStream.range(1, nodes).mapToDouble(Math::sqrt).toArray();
          return gaussRule(new double[nodes], offDiagonal);
        }

        @Override
        public boolean isNormal() {
          return true;
        }
      };

  double moment(int power);

  /** The value at the same quantile as z in the standard normal. */
  double fromNormal(double z);

  /** Nodes in row 0, and weights in row 1. */
  double[][] rule(int nodes);

  default boolean isNormal() {
    return false;
  }

  default double cumulant(int order) {
    return switch (order) {
      case 2 -> 1;
      case 3 -> moment(3);
      case 4 -> moment(4) - 3;
      case 5 -> moment(5) - 10 * moment(3);
      case 6 -> moment(6) - 15 * moment(4) - 10 * moment(3) * moment(3) + 30;
      default -> throw new RequestException("Moments of non-normal shocks go up to order 6.");
    };
  }

  static Factor discrete(double[] values, double[] probabilities) {
    return new Factor() {
      @Override
      public double moment(int power) {
        double sum = 0;
        for (int i = 0; i < values.length; i++) {
          sum += probabilities[i] * Math.pow(values[i], power);
        }
        return sum;
      }

      @Override
      public double fromNormal(double z) {
        double left = Quintic.normcdf(z);
        int i = 0;
        while (i < values.length - 1 && left >= probabilities[i]) {
          left -= probabilities[i++];
        }
        return values[i];
      }

      @Override
      public double[][] rule(int nodes) {
        return new double[][] {values, probabilities};
      }
    };
  }

  static Factor of(String shock, Marginal marginal, double std) {
    return new Factor() {
      @Override
      public double moment(int power) {
        double moment = power == 0 ? 1 : marginal.moment(power) / Math.pow(std, power);
        if (!Double.isFinite(moment)) {
          throw new ModelException(
              Text.format(
                  "Moment %d of shock '%s' is needed, but it is %s.", power, shock, moment));
        }
        return moment;
      }

      @Override
      public double fromNormal(double z) {
        return marginal.quantile(Quintic.normcdf(z)) / std;
      }

      /** Chebyshev's algorithm, from the moments to the three-term recurrence. */
      @Override
      public double[][] rule(int nodes) {
        double[] diagonal = new double[nodes];
        double[] offDiagonal = new double[nodes - 1];
        double[] older = new double[2 * nodes];
        double[] old = IntStream.range(0, 2 * nodes).mapToDouble(this::moment).toArray();
        double beta = 0;
        for (int k = 1; k < nodes; k++) {
          double[] next = new double[2 * nodes];
          for (int l = k; l < 2 * nodes - k; l++) {
            next[l] = old[l + 1] - diagonal[k - 1] * old[l] - beta * older[l];
          }
          beta = next[k] / old[k - 1];
          if (!(beta > 1e-10)) {
            return rule(k); // The distribution has only k points.
          }
          diagonal[k] = next[k + 1] / next[k] - old[k] / old[k - 1];
          offDiagonal[k - 1] = Math.sqrt(beta);
          older = old;
          old = next;
        }
        return gaussRule(diagonal, offDiagonal);
      }
    };
  }

  /** Golub and Welsch: the nodes are the eigenvalues of the Jacobi matrix. */
  private static double[][] gaussRule(double[] diagonal, double[] offDiagonal) {
    int n = diagonal.length;
    if (n == 1) {
      return new double[][] {diagonal, {1}};
    }
    DMatrixRMaj jacobi = CommonOps_DDRM.diag(diagonal);
    for (int i = 1; i < n; i++) {
      jacobi.set(i, i - 1, offDiagonal[i - 1]);
      jacobi.set(i - 1, i, offDiagonal[i - 1]);
    }
    EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(n, true, true);
    if (!eigen.decompose(jacobi)) {
      throw new ConvergenceException("No quadrature of " + n + " nodes was found. Use fewer.");
    }
    double[][] rule = new double[2][n];
    for (int i = 0; i < n; i++) {
      rule[0][i] = eigen.getEigenvalue(i).real;
      rule[1][i] = Math.pow(Objects.requireNonNull(eigen.getEigenVector(i)).get(0), 2);
    }
    return rule;
  }
}
