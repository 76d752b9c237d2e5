package dev.quintic.estimation;

import dev.quintic.ModelException;
import dev.quintic.QuinticException;
import dev.quintic.estimation.Economy.Simulated;
import dev.quintic.internal.Shared;
import dev.quintic.internal.Text;
import dev.quintic.optimization.Workers;
import dev.quintic.policy.internal.Choices;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Solves and simulates at one parameter vector, and takes the moments: the unit of a search's work.
 *
 * @param replay the discrete choices to repeat; none to make and record them
 */
record Evaluation(Design design, List<Double> theta, @Nullable Choices replay)
    implements Workers.Task<Evaluation.Outcome> {
  /** What all evaluations of an estimation have in common. */
  record Design(
      Shared<? extends Economy> economy,
      List<Observable> observables,
      List<Moment> moments,
      int rows)
      implements Serializable {
    /** The statistics of each path, averaged over the paths. */
    double[] average(Simulated simulated, List<Moment> wanted) {
      double[] average = new double[wanted.size()];
      for (double[][] path : simulated.paths) {
        double[] values = new Panel(observables, path, rows).values(wanted);
        Arrays.setAll(average, i -> average[i] + values[i] / simulated.paths.length);
      }
      return average;
    }
  }

  /** The moments, or else why there are none. */
  static final class Outcome implements Serializable {
    private static final long serialVersionUID = 1;

    final double[] moments;
    final String rejection;
    final Choices choices;

    /** The paths stay in the process that made them. */
    final transient @Nullable Simulated simulated;

    Outcome(double[] moments, String rejection, Choices choices, @Nullable Simulated simulated) {
      this.moments = moments;
      this.rejection = rejection;
      this.choices = choices;
      this.simulated = simulated;
    }
  }

  @Override
  public Outcome get() {
    Economy economy = design.economy().get();
    Choices made = Choices.recording();
    try {
      Simulated simulated =
          economy.simulate(
              theta.stream().mapToDouble(Double::doubleValue).toArray(),
              replay == null ? made : replay.replay());
      return new Outcome(finite(design.average(simulated, design.moments())), "", made, simulated);
    } catch (QuinticException e) {
      return new Outcome(new double[0], String.valueOf(e.getMessage()), made, null);
    }
  }

  private double[] finite(double[] values) {
    for (int i = 0; i < values.length; i++) {
      if (!Double.isFinite(values[i])) {
        throw new ModelException(
            Text.format(
                "The model's moment '%s' is %s. Check that its series vary and stay finite.",
                design.moments().get(i).name(), values[i]));
      }
    }
    return values;
  }
}
