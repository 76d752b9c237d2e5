import dev.quintic.internal.spi.Routine;
import java.lang.Math;
import java.lang.Override;
import javax.annotation.processing.Generated;

/**
 * The model at rest, and its transforms. Generated from Misread.
 */
@Generated("dev.quintic.processor.QuinticProcessor")
final class Misread_Static {
  private Misread_Static() {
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
      double y_ = y[at];
      out[to] = y_ - 2.5; // law
      out[to + 1] = Math.max(Math.abs(y_), 2.5); // law, largest term
      out[to + 2] = y_; // law, left side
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
      out[to] = 1.0; // law by y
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
      double y_ = y[at];
      out[to] = y_; // y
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
      double y_ = y[at];
      out[to] = y_; // y
    }
  }
}
