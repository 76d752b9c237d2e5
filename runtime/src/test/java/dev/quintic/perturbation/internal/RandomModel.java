package dev.quintic.perturbation.internal;

import dev.quintic.internal.Dense;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * A model built from its solution: u = w - G w(-1) follows u = F u(+1) + c z. Its stable roots are
 * those of G, its explosive ones the reciprocals of those of F, and its rule is w = G w(-1) + X z.
 * The equations are then mixed, and equations and variables put into other units.
 */
final class RandomModel {
  /** What the eigenvalues of G and F are like. */
  enum Roots {
    DISTINCT,
    REPEATED,
    CLUSTERED,
    DEFECTIVE,
    /** Chains of zero and of infinite roots. */
    NILPOTENT,
    UNIT,
    DEFECTIVE_UNIT,
    NEAR_UNIT,
    /** Evenly spread on a circle, where unshifted iterations cycle. */
    CIRCLE
  }

  final LinearModel model;

  /** The moduli of the eigenvalues of G and of F. */
  final List<Double> ofG = new ArrayList<>();

  final List<Double> ofF = new ArrayList<>();

  private final Random random;
  private final int n;
  private final double[][] g;
  private final double[] x;
  private final double[] units;

  /** Units range over 10^±{@code digits}. One root of G and one of F can be given, or else NaN. */
  RandomModel(long seed, int n, Roots kind, double digits, double rootOfG, double rootOfF) {
    random = new Random(seed * 7919);
    this.n = n;
    boolean mixed = seed % 3 != 0;
    g = factor(kind, true, mixed, rootOfG, ofG);
    double[][] f = factor(kind, false, mixed, rootOfF, ofF);
    double rho = kind == Roots.UNIT ? 1 : 0.5;
    x = random.doubles(n, 0.5, 1.5).toArray();
    units = random.doubles(n).map(u -> Math.pow(10, digits * (2 * u - 1))).toArray();
    double[][] fg = Dense.multiply(f, g, n);
    double[][] rows = Dense.zeros(n, 3 * n + 1);
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        rows[i][j] = -g[i][j];
        rows[i][n + j] = (i == j ? 1 : 0) + fg[i][j];
        rows[i][2 * n + j] = -f[i][j];
      }
      rows[i][3 * n] = rho * Dense.dot(f[i], x, 0, n) - x[i];
    }
    for (int k = 0; k < (mixed ? 4 * n : 0); k++) {
      turn(rows, random.nextInt(n), random.nextInt(n), random.nextDouble() * 6);
    }
    Collections.shuffle(Arrays.asList(rows), random);
    model = new LinearModel(n, rho);
    for (int i = 0; i < n; i++) {
      double weight = Math.pow(10, digits * (2 * random.nextDouble() - 1));
      for (int j = 0; j < 3 * n; j++) {
        model.add(i, j % n, j / n - 1, weight * rows[i][j] / units[j % n]);
      }
      model.add(i, n, 0, weight * rows[i][3 * n]);
    }
  }

  RandomModel(long seed, int n, Roots kind, double digits) {
    this(seed, n, kind, digits, Double.NaN, Double.NaN);
  }

  /** A matrix with the roots asked for, in which only some variables' columns are not zero. */
  private double[][] factor(
      Roots kind, boolean stable, boolean mixed, double given, List<Double> moduli) {
    int size = Math.max(1, (int) (n * (0.3 + 0.5 * random.nextDouble())));
    double[][] core = Dense.zeros(size, size);
    if (!Double.isNaN(given)) {
      core[0][0] = given;
      moduli.add(given);
    }
    while (moduli.size() < size) {
      addBlock(core, kind, stable, moduli);
    }
    for (int k = 0; k < (mixed ? 4 * size : 0); k++) {
      int i = random.nextInt(size);
      int j = random.nextInt(size);
      double angle = random.nextDouble() * 6;
      turn(core, i, j, angle);
      for (int r = 0; r < size && i != j; r++) {
        double first = core[r][i];
        core[r][i] = Math.cos(angle) * first + Math.sin(angle) * core[r][j];
        core[r][j] = Math.cos(angle) * core[r][j] - Math.sin(angle) * first;
      }
    }
    List<Integer> order = new ArrayList<>(IntStream.range(0, n).boxed().toList());
    Collections.shuffle(order, random);
    double[][] whole = Dense.zeros(n, n);
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < size; j++) {
        boolean follows = i >= size && random.nextInt(size) < 2;
        whole[order.get(i)][order.get(j)] =
            i < size ? core[i][j] : follows ? random.nextDouble() - 0.5 : 0;
      }
    }
    return whole;
  }

  private void addBlock(double[][] core, Roots kind, boolean stable, List<Double> moduli) {
    int at = moduli.size();
    int room = core.length - at;
    double any = 1.9 * random.nextDouble() - 0.95;
    boolean special = at == 0 || random.nextInt(3) > 0;
    boolean unit = stable && special && at < 12;
    int length = 1;
    double root = any;
    switch (kind) {
      case DISTINCT -> {}
      case REPEATED -> root = special ? 0.9 : 0.5;
      case CLUSTERED -> root = 0.8 + any * Math.pow(10, -3 - random.nextInt(12));
      case DEFECTIVE -> {
        root = special ? 0.7 : any;
        length = 1 + random.nextInt(4);
      }
      case NILPOTENT -> {
        root = special ? 0 : any;
        length = special ? 1 + random.nextInt(12) : 1;
      }
      case UNIT -> root = unit ? Math.signum(any + 0.5) : any;
      case DEFECTIVE_UNIT -> {
        root = stable && at == 0 ? 1 : 0.8 * any;
        length = at == 0 ? 2 + random.nextInt(3) : 1;
      }
      case NEAR_UNIT ->
          root = special && at < 6 ? 1 - Math.pow(10, -2 - 3 * random.nextDouble()) : any;
      case CIRCLE -> length = 2 + random.nextInt(20);
    }
    length = Math.min(length, room);
    if (kind == Roots.CIRCLE) {
      for (int i = 0; i < length; i++) {
        core[at + i][at + (i + 1) % length] = 0.9;
        moduli.add(0.9);
      }
    } else if (length == 1 && room > 1 && random.nextInt(4) == 0) {
      core[at][at] = 0.6 * root;
      core[at + 1][at + 1] = 0.6 * root;
      core[at][at + 1] = 0.8 * root;
      core[at + 1][at] = -0.8 * root;
      moduli.addAll(Collections.nCopies(2, Math.abs(root)));
    } else {
      for (int i = 0; i < length; i++) {
        core[at + i][at + i] = root;
        if (i > 0) {
          core[at + i][at + i - 1] = 1;
        }
        moduli.add(Math.abs(root));
      }
    }
  }

  private static void turn(double[][] rows, int i, int j, double angle) {
    if (i != j) {
      double[][] turn = {{Math.cos(angle), Math.sin(angle)}, {-Math.sin(angle), Math.cos(angle)}};
      double[][] turned = Dense.multiply(turn, new double[][] {rows[i], rows[j]}, rows[i].length);
      rows[i] = turned[0];
      rows[j] = turned[1];
    }
  }

  /** The largest error of a rule, in the units in which the model was built. */
  double error(LinearSystem system, double[][] rule) {
    double error = 0;
    for (int i = 0; i < n; i++) {
      for (int s = 0; s < system.lagged.length; s++) {
        int j = system.lagged[s];
        error = Math.max(error, Math.abs(rule[i][s] * units[j] / units[i] - g[i][j]));
      }
      error = Math.max(error, Math.abs(rule[i][system.lagged.length] / units[i] - x[i]));
    }
    return error;
  }
}
