package dev.quintic.estimation.internal;

import dev.quintic.ConvergenceException;
import dev.quintic.QuinticException;
import dev.quintic.perturbation.ExplosivePathException;
import dev.quintic.perturbation.IndeterminacyException;
import dev.quintic.perturbation.NoStableSolutionException;
import dev.quintic.steady.InvalidSteadyStateException;
import java.io.Serializable;

/** Why the model gives no answer at a parameter vector: the cause, and its words for the user. */
public record Rejection(Cause cause, String message) implements Serializable {

  /** The causes. */
  public enum Cause {
    NO_STEADY_STATE,
    NO_STABLE_SOLUTION,
    INDETERMINACY,
    EXPLOSIVE_PATH,
    NOT_CONVERGED,
    UNDEFINED_MOMENT,
    OTHER
  }

  /** Classifies a failure to solve or simulate. */
  public static Rejection of(QuinticException failure) {
    return new Rejection(cause(failure), String.valueOf(failure.getMessage()));
  }

  private static Cause cause(QuinticException failure) {
    if (failure instanceof InvalidSteadyStateException) {
      return Cause.NO_STEADY_STATE;
    }
    if (failure instanceof NoStableSolutionException) {
      return Cause.NO_STABLE_SOLUTION;
    }
    if (failure instanceof IndeterminacyException) {
      return Cause.INDETERMINACY;
    }
    if (failure instanceof ExplosivePathException) {
      return Cause.EXPLOSIVE_PATH;
    }
    return failure instanceof ConvergenceException ? Cause.NOT_CONVERGED : Cause.OTHER;
  }
}
