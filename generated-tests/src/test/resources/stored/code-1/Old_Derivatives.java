import dev.quintic.internal.spi.Routine;
import dev.quintic.internal.spi.Tables;
import java.lang.IllegalArgumentException;
import java.lang.Math;
import java.lang.Override;
import javax.annotation.processing.Generated;

/**
 * The derivatives that are not zero, each symmetric entry once. Generated from Old.
 */
@Generated("dev.quintic.processor.QuinticProcessor")
final class Old_Derivatives {
  private Old_Derivatives() {
  }

  /**
   * Each derivative's equation and columns.
   */
  static int[] pattern(int order) {
    return switch (order) {
      case 1 -> Tables.parse("0 4 0 5 0 8 0 10 1 1 1 4 1 5 1 6 2 2 2 6 2 7 ");
      case 2 -> Tables.parse("0 4 4 0 5 5 0 5 8 0 5 10 0 8 8 0 8 10 0 10 10 1 1 1 1 1 6 1 4 4 1 5 5 1 6 6 ");
      default -> throw new IllegalArgumentException("order " + order);
    };
  }

  /**
   * The derivatives up to an order.
   */
  static final class Values implements Routine {
    private final double[] p;

    private final int order;

    private final double[] t;

    Values(double[] p, int order) {
      this.p = p;
      this.order = order;
      int[] lengths = {0, 18, 18};
      t = new double[lengths[order]];
    }

    @Override
    public void evaluate(double[] y, int at, double[] out, int to) {
      order1Part1(y, at, out, to);
      if (order == 1) {
        return;
      }
      order2Part2(y, at, out, to);
    }

    private void order1Part1(double[] y, int at, double[] out, int to) {
      double alpha = p[0];
      double beta = p[2];
      double log_k_lag = y[at - 3];
      double log_c = y[at];
      double log_k = y[at + 1];
      double z = y[at + 2];
      double log_c_lead = y[at + 4];
      double z_lead = y[at + 6];
      t[0] = Math.exp(log_c);
      t[1] = t[0] * Math.exp(-2.0 * log_c);
      out[to] = -t[1]; // euler by c
      t[2] = -beta;
      t[3] = alpha * alpha;
      double v9 = Math.exp(z_lead) * Math.exp(alpha * log_k);
      t[4] = v9 * Math.exp(-log_k);
      t[5] = -alpha;
      t[6] = Math.exp(log_k);
      t[7] = t[6] * (v9 * Math.exp(-2.0 * log_k));
      t[8] = Math.exp(-log_c_lead);
      t[9] = (t[3] * t[4] + t[5] * t[7]) * t[8];
      t[10] = t[2] * t[9];
      out[to + 1] = t[10]; // euler by k
      t[11] = Math.exp(log_c_lead);
      t[12] = Math.exp(-2.0 * log_c_lead);
      t[13] = t[11] * (alpha * v9 / t[6] * t[12]);
      out[to + 2] = beta * t[13]; // euler by c_lead
      t[14] = alpha * t[2] * (t[4] * t[8]);
      out[to + 3] = t[14]; // euler by z_lead
      t[15] = Math.exp(z) * Math.exp(alpha * log_k_lag);
      t[16] = t[5] * t[15];
      out[to + 4] = t[16]; // capital by k_lag
      out[to + 5] = t[0]; // capital by c
      out[to + 6] = t[6]; // capital by k
      t[17] = -t[15];
      out[to + 7] = t[17]; // capital by z
      out[to + 8] = -0.5; // law by z_lag
      out[to + 9] = 1.0; // law by z
      out[to + 10] = -1.0; // law by e
    }

    private void order2Part2(double[] y, int at, double[] out, int to) {
      double alpha = p[0];
      double beta = p[2];
      out[to + 11] = t[1]; // euler by c, c
      double v3 = alpha - 1.0;
      out[to + 12] = t[2] * (t[8] * (t[3] * v3 * t[4] + t[5] * v3 * t[7])); // euler by k, k
      out[to + 13] = beta * t[9]; // euler by k, c_lead
      out[to + 14] = t[10]; // euler by k, z_lead
      out[to + 15] = t[2] * t[13]; // euler by c_lead, c_lead
      out[to + 16] = beta * alpha * (t[11] * (t[4] * t[12])); // euler by c_lead, z_lead
      out[to + 17] = t[14]; // euler by z_lead, z_lead
      out[to + 18] = alpha * t[5] * t[15]; // capital by k_lag, k_lag
      out[to + 19] = t[16]; // capital by k_lag, z
      out[to + 20] = t[0]; // capital by c, c
      out[to + 21] = t[6]; // capital by k, k
      out[to + 22] = t[17]; // capital by z, z
    }
  }
}
