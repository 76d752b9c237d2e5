import dev.quintic.internal.spi.Routine;
import dev.quintic.internal.spi.Tables;
import java.lang.IllegalArgumentException;
import java.lang.Math;
import java.lang.Override;
import javax.annotation.processing.Generated;

/**
 * The derivatives that are not zero, each symmetric entry once. Generated from Lagged.
 */
@Generated("dev.quintic.processor.QuinticProcessor")
final class Lagged_Derivatives {
  private Lagged_Derivatives() {
  }

  /**
   * Each derivative's equation and columns.
   */
  static int[] pattern(int order) {
    return switch (order) {
      case 1 -> Tables.parse("0 0 0 3 0 5 1 0 1 4 ");
      case 2 -> Tables.parse("1 0 0 ");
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
      int[] lengths = {0, 1, 1};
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
      double z_lag = y[at - 3];
      out[to] = -0.5; // law by z_lag
      out[to + 1] = 1.0; // law by z
      out[to + 2] = -1.0; // law by e
      t[0] = -Math.exp(z_lag);
      out[to + 3] = t[0]; // link by z_lag
      out[to + 4] = 1.0; // link by y
    }

    private void order2Part2(double[] y, int at, double[] out, int to) {
      out[to + 5] = t[0]; // link by z_lag, z_lag
    }
  }
}
