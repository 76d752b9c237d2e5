import javax.annotation.processing.Generated;

/**
 * The monomials of the states, for simulation. Generated from Lagged.
 */
@Generated("dev.quintic.processor.QuinticProcessor")
final class Lagged_Kernels {
  private Lagged_Kernels() {
  }

  static void order1(double[] y, int at, double[] out, int to) {
    out[to] = y[at];
    out[to + 1] = y[at + 1];
  }

  static void order2(double[] y, int at, double[] out, int to) {
    double x0 = y[at];
    out[to] = x0;
    double x1 = y[at + 1];
    out[to + 1] = x1;
    out[to + 2] = x0 * x0;
    out[to + 3] = x0 * x1;
    out[to + 4] = x1 * x1;
  }

  static void pruned2(double[] y, int at, double[] out, int to) {
    double x0_part1 = y[at];
    out[to] = x0_part1;
    double x1_part1 = y[at + 1];
    out[to + 1] = x1_part1;
    double x2_part1 = y[at + 2];
    out[to + 2] = x2_part1;
    out[to + 3] = y[at + 3];
    out[to + 4] = y[at + 4];
    out[to + 5] = y[at + 5];
    out[to + 6] = x0_part1 * x0_part1;
    out[to + 7] = x0_part1 * x1_part1;
    out[to + 8] = x1_part1 * x1_part1;
    out[to + 9] = x0_part1 * x2_part1;
    out[to + 10] = x1_part1 * x2_part1;
    out[to + 11] = x2_part1 * x2_part1;
  }
}
