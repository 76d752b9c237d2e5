package dev.quintic.simulation;

import dev.quintic.RequestException;
import dev.quintic.internal.Dense;
import dev.quintic.internal.Text;
import dev.quintic.model.Shocks;
import dev.quintic.model.internal.NormalDraws;
import java.util.Arrays;
import java.util.Iterator;

/** The shocks of one period after another. */
public interface ShockSource {
  /** Writes the next period's shocks, in declared order and the model's own units. */
  void next(double[] shocks);

  /** Draws from the model's distribution. The same seed gives the same draws. */
  static ShockSource random(Shocks distribution, long seed) {
    NormalDraws draws = new NormalDraws(seed);
    double[] normals = new double[distribution.count()];
    return shocks -> {
      draws.fill(normals);
      distribution.fromNormals(normals, 0, shocks);
    };
  }

  /** Reads a row per period, and gives zeros after the last. */
  static ShockSource of(double[][] rows) {
    Iterator<double[]> remaining = Arrays.asList(rows).iterator();
    return shocks -> {
      if (!remaining.hasNext()) {
        Arrays.fill(shocks, 0);
        return;
      }
      double[] row = remaining.next();
      if (row.length != shocks.length || !Double.isFinite(Dense.largest(row))) {
        throw new RequestException(
            "Each row of shocks needs " + Text.count(shocks.length, "finite number") + ".");
      }
      System.arraycopy(row, 0, shocks, 0, shocks.length);
    };
  }
}
