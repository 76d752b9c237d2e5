package dev.quintic.optimization.internal;

import java.util.Arrays;

/**
 * A Metropolis walk, one coordinate at a time, whose temperature falls geometrically over most of
 * the run's evaluations. Cauchy steps keep long jumps possible, and adapt so that about 40% are
 * accepted.
 */
final class Annealing {
  private static final double SHARE_OF_BUDGET = 0.8;
  private static final double LAST_TEMPERATURE = 1e-4;

  private Annealing() {}

  static boolean minimize(Run run) {
    Box box = run.box;
    double[] x = run.best();
    double value = run.bestValue();
    double[] step = box.width.clone();
    double temperature = typicalChange(run, x, value);
    int moves = (int) (SHARE_OF_BUDGET * run.settings.evaluations());
    double cooling = Math.pow(LAST_TEMPERATURE, 1.0 / moves);
    for (int move = 0; move < moves; move++) {
      int i = move % box.size;
      boolean far = run.random.nextInt(5) == 0;
      double jump =
          (far ? box.width[i] : step[i]) * Math.tan(Math.PI * (run.random.nextDouble() - 0.5));
      double[] trial = Vectors.with(x, i, box.fold(i, x[i] + jump));
      double there = run.value(trial);
      boolean accepted = there - value <= -temperature * Math.log(1 - run.random.nextDouble());
      if (accepted) {
        x = trial;
        value = there;
      }
      if (!far) {
        step[i] = Math.min(2 * box.width[i], step[i] * (accepted ? 1.15 : 0.91));
      }
      temperature *= cooling;
    }
    return Simplex.minimize(run, 0.02);
  }

  /** The median change of the value over moves of one width. */
  private static double typicalChange(Run run, double[] x, double value) {
    double[][] points = new double[11][x.length];
    for (double[] point : points) {
      Arrays.setAll(
          point, i -> run.box.fold(i, x[i] + run.box.width[i] * run.random.nextGaussian()));
    }
    double[] changes =
        Arrays.stream(run.values(points))
            .filter(Double::isFinite)
            .map(v -> Math.abs(v - value))
            .sorted()
            .toArray();
    return changes.length == 0 ? Math.abs(value) : changes[changes.length / 2];
  }
}
