package dev.quintic.estimation.internal.moments;

import dev.quintic.observation.internal.Statistic;
import dev.quintic.policy.internal.Choices;
import java.io.Serializable;
import java.util.List;

/**
 * Where the model's moments come from. It travels to other processes, and is safe on any thread.
 */
public interface MomentSource extends Serializable {

  /**
   * Solves the model at θ.
   *
   * @param choices where the solution method records its discrete choices, or replays them from
   * @throws QuinticException if the model has no solution there
   */
  Evaluated at(double[] theta, Choices choices);

  /**
   * The statistics of further samples of the data's length, a row for each. Each sample has draws
   * of its own, set by its number. One whose statistics are not all finite is left out.
   */
  double[][] samples(double[] theta, List<Statistic> statistics, int first, int count);

  /** The variance of the model's moments, as a share of that of the data's: 1/τ, or 0 if exact. */
  double noise();

  /** The model at one parameter vector. */
  interface Evaluated {
    double[] values(List<Statistic> statistics);

    /** For each statistic, a simulated series whose mean it is. */
    double[][] contributions(List<Statistic> statistics);

    /** What the solution method has to say of its work. */
    List<String> notes();

    /** What a user should know before trusting the solution. */
    List<String> warnings();
  }
}
