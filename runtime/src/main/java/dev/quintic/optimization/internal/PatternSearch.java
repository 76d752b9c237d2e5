package dev.quintic.optimization.internal;

import java.util.stream.IntStream;

/**
 * Hooke and Jeeves: probes each axis, repeats a move that helped, and halves the mesh if none did.
 */
final class PatternSearch {
  private PatternSearch() {}

  static boolean minimize(Run run) {
    double mesh = 1;
    double[] previous = run.best();
    while (run.hasBudget()) {
      double[] base = run.best();
      double value = run.bestValue();
      if (run.box.distance(base, previous) > 1e-3 * mesh * run.settings.tolerance()) {
        double[] ahead = new double[base.length];
        for (int i = 0; i < base.length; i++) {
          ahead[i] = run.box.clip(i, 2 * base[i] - previous[i]);
        }
        probe(run, ahead, run.value(ahead), mesh);
      }
      if (run.bestValue() == value) {
        probe(run, base, value, mesh);
      }
      // A move far below the mesh is rounding, and must not keep the mesh from shrinking.
      double[] best = run.best();
      double least = mesh / 4;
      if (IntStream.range(0, base.length)
          .allMatch(i -> Math.abs(best[i] - base[i]) < least * run.box.width[i])) {
        mesh /= 2;
        if (mesh < run.settings.tolerance()) {
          return true;
        }
      }
      previous = base;
    }
    return false;
  }

  private static void probe(Run run, double[] from, double atFrom, double mesh) {
    double[] x = from;
    double value = atFrom;
    for (int i = 0; i < x.length; i++) {
      for (int sign = 1; sign >= -1; sign -= 2) {
        double[] trial = Vectors.with(x, i, run.box.clip(i, x[i] + sign * mesh * run.box.width[i]));
        double there = trial[i] == x[i] ? value : run.value(trial);
        if (there < value) {
          x = trial;
          value = there;
          break;
        }
      }
    }
  }
}
