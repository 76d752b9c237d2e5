import dev.quintic.internal.spi.Routine;
import dev.quintic.internal.spi.Tables;
import java.lang.IllegalArgumentException;
import java.lang.Override;
import javax.annotation.processing.Generated;

/**
 * The derivatives that are not zero, each symmetric entry once. Generated from Misread.
 */
@Generated("dev.quintic.processor.QuinticProcessor")
final class Misread_Derivatives {
  private Misread_Derivatives() {
  }

  /**
   * Each derivative's equation and columns.
   */
  static int[] pattern(int order) {
    return switch (order) {
      case 1 -> Tables.parse("0 1 ");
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
      int[] lengths = {0, 0};
      t = new double[lengths[order]];
    }

    @Override
    public void evaluate(double[] y, int at, double[] out, int to) {
      order1Part1(y, at, out, to);
    }

    private void order1Part1(double[] y, int at, double[] out, int to) {
      out[to] = 1.0; // law by y
    }
  }
}
