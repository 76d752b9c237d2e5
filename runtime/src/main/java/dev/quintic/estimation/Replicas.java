package dev.quintic.estimation;

import dev.quintic.RequestException;
import dev.quintic.internal.Text;
import java.io.Serializable;

/**
 * How much is simulated at each parameter vector, always from the same draws.
 *
 * @param tau the simulated periods as a multiple of the data's
 * @param separate true for τ paths as long as the data, false for one long path
 * @param burnIn the periods dropped at the start of each path
 */
public record Replicas(double tau, boolean separate, int burnIn) implements Serializable {
  private static final int USUAL_BURN_IN = 100;

  /** Checks the values. */
  public Replicas {
    if (!(tau >= 1 && Double.isFinite(tau)) || (separate && tau != Math.rint(tau))) {
      throw new RequestException(
          (separate
                  ? "The number of paths must be a whole number of 1 or more, not "
                  : "Tau must be 1 or more, not ")
              + Text.number(tau)
              + ".");
    }
    if (burnIn < 0) {
      throw new RequestException("The burn-in cannot be negative: " + burnIn + ".");
    }
  }

  /** One path τ times as long as the data, after a burn-in of 100. */
  public static Replicas onePath(double tau) {
    return new Replicas(tau, false, USUAL_BURN_IN);
  }

  /** Paths as long as the data, each after a burn-in of 100. Their moments are averaged. */
  public static Replicas paths(int count) {
    return new Replicas(count, true, USUAL_BURN_IN);
  }

  /** Returns this design with another burn-in. */
  public Replicas withBurnIn(int periods) {
    return new Replicas(tau, separate, periods);
  }

  /** The number of paths. */
  public int count() {
    return separate ? (int) tau : 1;
  }

  /** The periods over which a path's moments are averaged, given the data's T. */
  public long rows(int dataRows) {
    return separate ? dataRows : Math.round(tau * dataRows);
  }
}
