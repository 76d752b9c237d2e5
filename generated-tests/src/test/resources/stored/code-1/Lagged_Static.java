import dev.quintic.internal.spi.Routine;
import java.lang.Math;
import java.lang.Override;
import javax.annotation.processing.Generated;

/**
 * The model at rest, and its transforms. Generated from Lagged.
 */
@Generated("dev.quintic.processor.QuinticProcessor")
final class Lagged_Static {
  private Lagged_Static() {
  }

  /**
   * All parameters, with the derived ones recomputed.
   */
  static final class Parameters implements Routine {
    private final double[] p;

    Parameters(double[] p) {
      this.p = p;
    }

    @Override
    public void evaluate(double[] y, int at, double[] out, int to) {
    }
  }

  /**
   * Residuals, largest terms and left sides, in levels.
   */
  static final class StaticResiduals implements Routine {
    private final double[] p;

    StaticResiduals(double[] p) {
      this.p = p;
    }

    @Override
    public void evaluate(double[] y, int at, double[] out, int to) {
      double z = y[at];
      double y_ = y[at + 1];
      double e = y[at + 2];
      double v4 = 0.5 * z;
      out[to] = z - (v4 + e); // law
      double v5 = Math.exp(z);
      out[to + 1] = y_ - v5; // link
      out[to + 2] = Math.max(Math.abs(z), Math.max(Math.abs(v4), Math.abs(e))); // law, largest term
      out[to + 3] = Math.max(Math.abs(y_), Math.abs(v5)); // link, largest term
      out[to + 4] = z; // law, left side
      out[to + 5] = y_; // link, left side
    }
  }

  /**
   * The entries of the static Jacobian.
   */
  static final class StaticJacobian implements Routine {
    private final double[] p;

    StaticJacobian(double[] p) {
      this.p = p;
    }

    @Override
    public void evaluate(double[] y, int at, double[] out, int to) {
      double z = y[at];
      out[to] = 0.5; // law by z
      out[to + 1] = -Math.exp(z); // link by z
      out[to + 2] = 1.0; // link by y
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
      double z = y[at];
      double y_ = y[at + 1];
      out[to] = z; // z
      out[to + 1] = y_; // y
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
      double z = y[at];
      double y_ = y[at + 1];
      out[to] = z; // z
      out[to + 1] = y_; // y
    }
  }
}
