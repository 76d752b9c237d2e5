import dev.quintic.internal.spi.Op;
import dev.quintic.internal.spi.Routine;
import java.lang.Math;
import java.lang.Override;
import javax.annotation.processing.Generated;

/**
 * The model at rest, and its transforms. Generated from Old.
 */
@Generated("dev.quintic.processor.QuinticProcessor")
final class Old_Static {
  private Old_Static() {
  }

  /**
   * All parameters, with the derived ones recomputed.
   */
  static final class Parameters implements Routine {
    private final double[] p;

    private final double[] t = new double[1];

    Parameters(double[] p) {
      this.p = p;
      constants1();
    }

    @Override
    public void evaluate(double[] y, int at, double[] out, int to) {
      double alpha = p[0];
      double rate = p[1];
      out[to] = alpha; // alpha
      out[to + 1] = rate; // rate
      out[to + 2] = t[0]; // beta
    }

    private void constants1() {
      double rate = p[1];
      t[0] = 1.0 / (rate + 1.0);
    }
  }

  /**
   * Residuals, largest terms and left sides, in levels.
   */
  static final class StaticResiduals implements Routine {
    private final double[] p;

    private final double[] t = new double[1];

    StaticResiduals(double[] p) {
      this.p = p;
      constants1();
    }

    @Override
    public void evaluate(double[] y, int at, double[] out, int to) {
      double alpha = p[0];
      double beta = p[2];
      double c = y[at];
      double k = y[at + 1];
      double z = y[at + 2];
      double e = y[at + 3];
      double v7 = 1.0 / c;
      double v8 = Math.exp(z) * Math.pow(k, alpha);
      double v9 = alpha * v8 / k / c;
      out[to] = v7 + t[0] * v9; // euler
      out[to + 1] = k - (v8 - c); // capital
      double v10 = 0.5 * z;
      out[to + 2] = z - (v10 + e); // law
      out[to + 3] = Math.max(Math.abs(v7), Math.abs(beta * v9)); // euler, largest term
      out[to + 4] = Math.max(Math.abs(k), Math.max(Math.abs(v8), Math.abs(c))); // capital, largest term
      out[to + 5] = Math.max(Math.abs(z), Math.max(Math.abs(v10), Math.abs(e))); // law, largest term
      out[to + 6] = v7; // euler, left side
      out[to + 7] = k; // capital, left side
      out[to + 8] = z; // law, left side
    }

    private void constants1() {
      double beta = p[2];
      t[0] = -beta;
    }
  }

  /**
   * The entries of the static Jacobian.
   */
  static final class StaticJacobian implements Routine {
    private final double[] p;

    private final double[] t = new double[5];

    StaticJacobian(double[] p) {
      this.p = p;
      constants1();
    }

    @Override
    public void evaluate(double[] y, int at, double[] out, int to) {
      double alpha = p[0];
      double beta = p[2];
      double c = y[at];
      double k = y[at + 1];
      double z = y[at + 2];
      double v6 = 1 / Math.pow(c, 2);
      double v7 = Math.exp(z);
      double v8 = Math.pow(k, alpha);
      double v9 = v7 * v8;
      out[to] = beta * (alpha * v9 / k * v6) - v6; // euler by c
      double v10 = v7 * Op.loweredPower(k, t[2], v8);
      double v11 = 1 / k;
      double v12 = 1 / c;
      out[to + 1] = t[0] * ((t[1] * (v10 * v11) + t[3] * (v9 * (1 / Math.pow(k, 2)))) * v12); // euler by k
      out[to + 2] = t[4] * (v12 * (v9 * v11)); // euler by z
      out[to + 3] = 1.0; // capital by c
      out[to + 4] = t[3] * v10 + 1.0; // capital by k
      out[to + 5] = -v9; // capital by z
      out[to + 6] = 0.5; // law by z
    }

    private void constants1() {
      double alpha = p[0];
      double beta = p[2];
      t[0] = -beta;
      t[1] = alpha * alpha;
      t[2] = alpha - 1.0;
      t[3] = -alpha;
      t[4] = alpha * t[0];
    }
  }

  /**
   * The auxiliary variables at rest.
   */
  static final class Auxiliaries implements Routine {
    private final double[] p;

    Auxiliaries(double[] p) {
      this.p = p;
    }

    @Override
    public void evaluate(double[] y, int at, double[] out, int to) {
    }
  }

  /**
   * From the units of the approximation to levels.
   */
  static final class Levels implements Routine {
    private final double[] p;

    Levels(double[] p) {
      this.p = p;
    }

    @Override
    public void evaluate(double[] y, int at, double[] out, int to) {
      double c = y[at];
      double k = y[at + 1];
      double z = y[at + 2];
      out[to] = Math.exp(c); // c
      out[to + 1] = Math.exp(k); // k
      out[to + 2] = z; // z
    }
  }

  /**
   * From levels to the units of the approximation.
   */
  static final class Transformed implements Routine {
    private final double[] p;

    Transformed(double[] p) {
      this.p = p;
    }

    @Override
    public void evaluate(double[] y, int at, double[] out, int to) {
      double c = y[at];
      double k = y[at + 1];
      double z = y[at + 2];
      out[to] = Math.log(c); // c
      out[to + 1] = Math.log(k); // k
      out[to + 2] = z; // z
    }
  }
}
