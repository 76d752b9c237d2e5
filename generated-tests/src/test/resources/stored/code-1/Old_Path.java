import dev.quintic.internal.spi.Routine;
import java.lang.Math;
import java.lang.Override;
import javax.annotation.processing.Generated;

/**
 * The equations of one period of a path. Generated from Old.
 */
@Generated("dev.quintic.processor.QuinticProcessor")
final class Old_Path {
  private Old_Path() {
  }

  /**
   * Left less right side.
   */
  static final class PathResiduals implements Routine {
    private final double[] p;

    private final double[] t = new double[1];

    PathResiduals(double[] p) {
      this.p = p;
      constants1();
    }

    @Override
    public void evaluate(double[] y, int at, double[] out, int to) {
      double alpha = p[0];
      double log_k_lag = y[at - 3];
      double z_lag = y[at - 2];
      double log_c = y[at];
      double log_k = y[at + 1];
      double z = y[at + 2];
      double e = y[at + 3];
      double log_c_lead = y[at + 4];
      double z_lead = y[at + 6];
      double v10 = Math.exp(log_c);
      double v11 = Math.exp(log_k);
      out[to] = 1.0 / v10 + t[0] * (alpha * (Math.exp(z_lead) * Math.exp(alpha * log_k)) / v11 / Math.exp(log_c_lead)); // euler
      out[to + 1] = v11 - (Math.exp(z) * Math.exp(alpha * log_k_lag) - v10); // capital
      out[to + 2] = z - (0.5 * z_lag + e); // law
    }

    private void constants1() {
      double beta = p[2];
      t[0] = -beta;
    }
  }

  /**
   * The residuals, and then the entries of the Jacobian's blocks.
   */
  static final class PathJacobian implements Routine {
    private final double[] p;

    private final double[] t = new double[4];

    PathJacobian(double[] p) {
      this.p = p;
      constants1();
    }

    @Override
    public void evaluate(double[] y, int at, double[] out, int to) {
      double alpha = p[0];
      double beta = p[2];
      double log_k_lag = y[at - 3];
      double z_lag = y[at - 2];
      double log_c = y[at];
      double log_k = y[at + 1];
      double z = y[at + 2];
      double e = y[at + 3];
      double log_c_lead = y[at + 4];
      double z_lead = y[at + 6];
      double v11 = Math.exp(log_c);
      double v12 = Math.exp(z_lead) * Math.exp(alpha * log_k);
      double v13 = Math.exp(log_k);
      double v14 = alpha * v12 / v13;
      double v15 = Math.exp(log_c_lead);
      out[to] = 1.0 / v11 + t[0] * (v14 / v15); // euler
      double v16 = Math.exp(z) * Math.exp(alpha * log_k_lag);
      out[to + 1] = v13 - (v16 - v11); // capital
      out[to + 2] = z - (0.5 * z_lag + e); // law
      out[to + 3] = -(v11 * Math.exp(-2.0 * log_c)); // euler by c
      double v17 = v12 * Math.exp(-log_k);
      double v18 = Math.exp(-log_c_lead);
      out[to + 4] = t[0] * ((t[1] * v17 + t[2] * (v13 * (v12 * Math.exp(-2.0 * log_k)))) * v18); // euler by k
      out[to + 5] = beta * (v15 * (v14 * Math.exp(-2.0 * log_c_lead))); // euler by c_lead
      out[to + 6] = t[3] * (v17 * v18); // euler by z_lead
      out[to + 7] = t[2] * v16; // capital by k_lag
      out[to + 8] = v11; // capital by c
      out[to + 9] = v13; // capital by k
      out[to + 10] = -v16; // capital by z
      out[to + 11] = -0.5; // law by z_lag
      out[to + 12] = 1.0; // law by z
      out[to + 13] = -1.0; // law by e
    }

    private void constants1() {
      double alpha = p[0];
      double beta = p[2];
      t[0] = -beta;
      t[1] = alpha * alpha;
      t[2] = -alpha;
      t[3] = alpha * t[0];
    }
  }

  /**
   * The residuals, free of units.
   */
  static final class EulerResiduals implements Routine {
    private final double[] p;

    private final double[] t = new double[4];

    EulerResiduals(double[] p) {
      this.p = p;
      constants1();
    }

    @Override
    public void evaluate(double[] y, int at, double[] out, int to) {
      double alpha = p[0];
      double scale0 = p[6];
      double scale1 = p[7];
      double scale2 = p[8];
      double log_k_lag = y[at - 3];
      double z_lag = y[at - 2];
      double log_c = y[at];
      double log_k = y[at + 1];
      double z = y[at + 2];
      double e = y[at + 3];
      double log_c_lead = y[at + 4];
      double z_lead = y[at + 6];
      double v13 = Math.exp(log_c);
      double v14 = 1.0 / v13;
      double v15 = Math.exp(log_k);
      out[to] = -(v14 + t[0] * (alpha * (Math.exp(z_lead) * Math.exp(alpha * log_k)) / v15 / Math.exp(log_c_lead))) / (t[1] != 0 ? v14 : scale0); // euler
      out[to + 1] = -(v15 - (Math.exp(z) * Math.exp(alpha * log_k_lag) - v13)) / (t[2] != 0 ? v15 : scale1); // capital
      out[to + 2] = -(z - (0.5 * z_lag + e)) / (t[3] != 0 ? z : scale2); // law
    }

    private void constants1() {
      double beta = p[2];
      double scale0 = p[6];
      double scale1 = p[7];
      double scale2 = p[8];
      t[0] = -beta;
      t[1] = scale0 == 0.0 ? 1.0 : 0.0;
      t[2] = scale1 == 0.0 ? 1.0 : 0.0;
      t[3] = scale2 == 0.0 ? 1.0 : 0.0;
    }
  }

  /**
   * The values whose signs choose the branches at kinks.
   */
  static final class Switches implements Routine {
    private final double[] p;

    Switches(double[] p) {
      this.p = p;
    }

    @Override
    public void evaluate(double[] y, int at, double[] out, int to) {
    }
  }

  /**
   * The derived series, from levels.
   */
  static final class Series implements Routine {
    private final double[] p;

    Series(double[] p) {
      this.p = p;
    }

    @Override
    public void evaluate(double[] y, int at, double[] out, int to) {
      double alpha = p[0];
      double k_lag = y[at - 3];
      double k = y[at + 1];
      double z = y[at + 2];
      out[to] = k / (Math.exp(z) * Math.pow(k_lag, alpha)); // saving
    }
  }
}
