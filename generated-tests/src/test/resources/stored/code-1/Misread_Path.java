import dev.quintic.internal.spi.Routine;
import java.lang.Override;
import javax.annotation.processing.Generated;

/**
 * The equations of one period of a path. Generated from Misread.
 */
@Generated("dev.quintic.processor.QuinticProcessor")
final class Misread_Path {
  private Misread_Path() {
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
      double y_ = y[at];
      out[to] = y_ - 2.5; // law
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
      double y_ = y[at];
      out[to] = y_ - 2.5; // law
      out[to + 1] = 1.0; // law by y
    }
  }

  /**
   * The residuals, free of units.
   */
  static final class EulerResiduals implements Routine {
    private final double[] p;

    private final double[] t = new double[1];

    EulerResiduals(double[] p) {
      this.p = p;
      constants1();
    }

    @Override
    public void evaluate(double[] y, int at, double[] out, int to) {
      double scale0 = p[1];
      double y_ = y[at];
      out[to] = -(y_ - 2.5) / (t[0] != 0 ? y_ : scale0); // law
    }

    private void constants1() {
      double scale0 = p[1];
      t[0] = scale0 == 0.0 ? 1.0 : 0.0;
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
