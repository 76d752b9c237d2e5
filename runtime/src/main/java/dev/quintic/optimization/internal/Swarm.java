package dev.quintic.optimization.internal;

import java.util.Arrays;

/**
 * A particle swarm with Clerc's constriction. Each particle sees its two neighbours on a ring,
 * which keeps several basins in play, and in the second half of the run sees the whole swarm.
 */
final class Swarm {
  private static final double SHARE_OF_BUDGET = 0.8;
  private static final double INERTIA = 0.7298;
  private static final double PULL = 1.4962;

  private Swarm() {}

  static boolean minimize(Run run) {
    Box box = run.box;
    int size = run.settings.population();
    double[][] position = new double[size][];
    position[0] = run.best().clone();
    for (int k = 1; k < size; k++) {
      position[k] = box.draw(run.random);
    }
    double[][] velocity = new double[size][box.size];
    double[][] own = Arrays.stream(position).map(double[]::clone).toArray(double[][]::new);
    double[] ownValue = run.values(position);
    int generations = (int) (SHARE_OF_BUDGET * run.settings.evaluations() / size);
    for (int generation = 1; generation < generations; generation++) {
      for (int k = 0; k < size; k++) {
        int leader = k;
        for (int neighbour : new int[] {(k + 1) % size, (k + size - 1) % size}) {
          leader = ownValue[neighbour] < ownValue[leader] ? neighbour : leader;
        }
        double[] goal =
            2 * generation > generations || Double.isInfinite(ownValue[leader])
                ? run.best()
                : own[leader];
        for (int i = 0; i < box.size; i++) {
          double x = position[k][i];
          double pull =
              run.random.nextDouble() * (own[k][i] - x) + run.random.nextDouble() * (goal[i] - x);
          velocity[k][i] = INERTIA * velocity[k][i] + PULL * pull;
          position[k][i] = box.clip(i, x + velocity[k][i]);
          if (position[k][i] != x + velocity[k][i]) {
            velocity[k][i] *= -0.5;
          }
        }
      }
      double[] values = run.values(position);
      for (int k = 0; k < size; k++) {
        if (values[k] < ownValue[k] || Double.isInfinite(ownValue[k])) {
          ownValue[k] = values[k];
          own[k] = position[k].clone();
        }
      }
    }
    return Simplex.minimize(run, 0.02);
  }
}
