package dev.quintic.estimation.internal.moments;

import dev.quintic.QuinticException;
import dev.quintic.estimation.Moment;
import dev.quintic.estimation.internal.Rejection;
import dev.quintic.internal.Text;
import dev.quintic.optimization.Workers;
import dev.quintic.policy.internal.Choices;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The model's moments at one parameter vector: the unit of a search's work.
 *
 * @param replay the discrete choices to repeat; none to make and record them
 */
record Evaluation(
    MomentSource source, List<Moment> moments, List<Double> theta, @Nullable Choices replay)
    implements Workers.Task<Evaluation.Outcome> {

  /** The moments, or else why there are none. */
  static final class Outcome implements Serializable {
    private static final long serialVersionUID = 1;

    final double[] moments;
    final @Nullable Rejection rejection;
    final Choices choices;

    /** The solution stays in the process that made it. */
    final transient MomentSource.@Nullable Evaluated evaluated;

    Outcome(double[] moments, Choices choices, MomentSource.Evaluated evaluated) {
      this.moments = moments;
      this.choices = choices;
      this.evaluated = evaluated;
      rejection = null;
    }

    Outcome(Rejection rejection, Choices choices) {
      this.rejection = rejection;
      this.choices = choices;
      moments = new double[0];
      evaluated = null;
    }
  }

  @Override
  public Outcome get() {
    Choices made = Choices.recording();
    try {
      MomentSource.Evaluated evaluated =
          source.at(Matrices.unboxed(theta), replay == null ? made : replay.replay());
      double[] values = evaluated.values(Moment.statistics(moments));
      for (int i = 0; i < values.length; i++) {
        if (!Double.isFinite(values[i])) {
          String message =
              Text.format(
                  "The model's moment '%s' is %s. Check that its series vary and stay finite.",
                  moments.get(i).name(), values[i]);
          return new Outcome(new Rejection(Rejection.Cause.UNDEFINED_MOMENT, message), made);
        }
      }
      return new Outcome(values, made, evaluated);
    } catch (QuinticException e) {
      return new Outcome(Rejection.of(e), made);
    }
  }
}
