import dev.quintic.internal.spi.Routine;
import java.lang.Math;
import java.lang.Override;
import javax.annotation.processing.Generated;

/**
 * The equations of one period of a path. Generated from Lagged.
 */
@Generated("dev.quintic.processor.QuinticProcessor")
final class Lagged_Path {
  private Lagged_Path() {
  }

  /**
   * Left less right side.
   */
  static final class PathResiduals implements Routine {
    private final double[] p;

    PathResiduals(double[] p) {
      this.p = p;
    }

    @Override
    public void evaluate(double[] y, int at, double[] out, int to) {
      double z_lag = y[at - 3];
      double z = y[at];
      double y_ = y[at + 1];
      double e = y[at + 2];
      out[to] = z - (0.5 * z_lag + e); // law
      out[to + 1] = y_ - Math.exp(z_lag); // link
    }
  }

  /**
   * The residuals, and then the entries of the Jacobian's blocks.
   */
  static final class PathJacobian implements Routine {
    private final double[] p;

    PathJacobian(double[] p) {
      this.p = p;
    }

    @Override
    public void evaluate(double[] y, int at, double[] out, int to) {
      double z_lag = y[at - 3];
      double z = y[at];
      double y_ = y[at + 1];
      double e = y[at + 2];
      out[to] = z - (0.5 * z_lag + e); // law
      double v5 = -Math.exp(z_lag);
      out[to + 1] = y_ + v5; // link
      out[to + 2] = -0.5; // law by z_lag
      out[to + 3] = 1.0; // law by z
      out[to + 4] = -1.0; // law by e
      out[to + 5] = v5; // link by z_lag
      out[to + 6] = 1.0; // link by y
    }
  }

  /**
   * The residuals, free of units.
   */
  static final class EulerResiduals implements Routine {
    private final double[] p;

    private final double[] t = new double[2];

    EulerResiduals(double[] p) {
      this.p = p;
      constants1();
    }

    @Override
    public void evaluate(double[] y, int at, double[] out, int to) {
      double scale0 = p[2];
      double scale1 = p[3];
      double z_lag = y[at - 3];
      double z = y[at];
      double y_ = y[at + 1];
      double e = y[at + 2];
      out[to] = -(z - (0.5 * z_lag + e)) / (t[0] != 0 ? z : scale0); // law
      out[to + 1] = -(y_ - Math.exp(z_lag)) / (t[1] != 0 ? y_ : scale1); // link
    }

    private void constants1() {
      double scale0 = p[2];
      double scale1 = p[3];
      t[0] = scale0 == 0.0 ? 1.0 : 0.0;
      t[1] = scale1 == 0.0 ? 1.0 : 0.0;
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
    }
  }
}
