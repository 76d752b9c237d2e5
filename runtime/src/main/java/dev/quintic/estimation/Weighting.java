package dev.quintic.estimation;

import dev.quintic.Centring;
import dev.quintic.MomentCovariance;
import dev.quintic.RequestException;
import dev.quintic.Weights;
import java.io.Serializable;
import java.util.List;

/**
 * The steps of an estimation and their weights.
 *
 * @param steps the weights of each step; the first step centres S on the sample
 * @param given for {@link Weights#GIVEN}, the matrix row by row or its diagonal; else empty
 * @param iterate the most repeats of the last step, which end once the estimates settle
 * @param centring where S is centred after the first step
 * @param neweyWestLags the lags q of S
 * @param covariance how S is found; a simulated one has no centring or lags
 */
public record Weighting(
    List<Weights> steps,
    List<Double> given,
    int iterate,
    Centring centring,
    int neweyWestLags,
    MomentCovariance covariance)
    implements Serializable {
  /** Checks the values. */
  public Weighting {
    steps = List.copyOf(steps);
    given = List.copyOf(given);
    if (steps.isEmpty()) {
      throw new RequestException("An estimation needs the weights of at least one step.");
    }
    if (steps.contains(Weights.GIVEN) == given.isEmpty()) {
      throw new RequestException(
          "A weight matrix and a step with the weights GIVEN go together: give both or neither.");
    }
    if (iterate < 0 || neweyWestLags < 0) {
      throw new RequestException(
          "The numbers of iterated steps and of Newey-West lags cannot be negative.");
    }
    Weights last = steps.get(steps.size() - 1);
    if (iterate > 0
        && ((centring == Centring.SAMPLE && covariance == MomentCovariance.NEWEY_WEST)
            || last == Weights.IDENTITY
            || last == Weights.GIVEN)) {
      throw new RequestException(
          "Iterating changes nothing unless the last step's weights come from S centred on the"
              + " model's moments.");
    }
  }

  /** A weighting with the Newey-West covariance. */
  public Weighting(
      List<Weights> steps, List<Double> given, int iterate, Centring centring, int neweyWestLags) {
    this(steps, given, iterate, centring, neweyWestLags, MomentCovariance.NEWEY_WEST);
  }

  /** Returns this weighting with another way to find S. */
  public Weighting withCovariance(MomentCovariance value) {
    return new Weighting(steps, given, iterate, centring, neweyWestLags, value);
  }

  /** These steps, with S centred on the model and 20 Newey-West lags. */
  public static Weighting of(Weights... steps) {
    return new Weighting(List.of(steps), List.of(), 0, Centring.MODEL, 20);
  }

  /** Returns this weighting with another number of Newey-West lags. */
  public Weighting withLags(int lags) {
    return new Weighting(steps, given, iterate, centring, lags, covariance);
  }

  /** Returns this weighting with another centring. */
  public Weighting withCentring(Centring value) {
    return new Weighting(steps, given, iterate, value, neweyWestLags, covariance);
  }

  /** Returns this weighting with up to so many repeats of its last step. */
  public Weighting iterated(int repeats) {
    return new Weighting(steps, given, repeats, centring, neweyWestLags, covariance);
  }
}
