package dev.quintic.estimation.internal.moments;

import dev.quintic.Weights;
import dev.quintic.estimation.Step;
import dev.quintic.estimation.internal.Journal;
import dev.quintic.optimization.Minimum;
import dev.quintic.optimization.Unknown;
import dev.quintic.optimization.Workers;
import dev.quintic.optimization.internal.Differences;
import java.util.List;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;

/** The search of one step: it minimises Q = g'Wg, and takes the derivatives of g at the minimum. */
public final class StepSearch {
  /**
   * An estimate within this share of its size from a bound, or from a rejected vector, is on it.
   */
  private static final double TOUCHING = 1e-4;

  public final int number;
  public final Weights weights;

  /** The S from which the weights come. */
  public final DMatrixRMaj covariance;

  public final WeightRoot root;
  public final Minimum minimum;
  public final double[] theta;

  /** The model's moments at θ. */
  public final double[] fitted;

  /** D = ∂g/∂θ', with zeros where it could not be taken. */
  public final DMatrixRMaj derivatives;

  /** Each parameter's status, as far as bounds and rejected vectors decide it. */
  public final Step.Status[] placed;

  /** One of the rejected vectors, if there were any. */
  public final Optional<Journal.Entry> rejectedExample;

  /** Searches. */
  public StepSearch(
      Problem problem, int number, Weights weights, DMatrixRMaj covariance, double[] start) {
    this.number = number;
    this.weights = weights;
    this.covariance = covariance;
    ModelMoments model = problem.model();
    Workers workers = problem.workers();
    root = WeightRoot.of(weights, covariance, problem.settings().weighting().given());
    List<Unknown> unknowns = problem.startingAt(start);
    Distance distance = new Distance(problem, root, "step " + number);
    minimum = problem.settings().search().minimize(distance, unknowns, workers);
    rejectedExample = distance.rejectedExample();
    double[] at = minimum.toArray();
    theta = at;
    fitted = model.values(at);
    double[][] slopes = Differences.central(model.valuesNear(at), unknowns, at, fitted, workers);
    derivatives =
        Matrices.of(
            fitted.length, at.length, (i, j) -> Double.isNaN(slopes[j][i]) ? 0 : -slopes[j][i]);
    Step.Status[] found = new Step.Status[at.length];
    boolean metRejections = minimum.rejected() > 0;
    workers.run(
        at.length,
        j ->
            found[j] =
                Double.isNaN(slopes[j][0])
                    ? Step.Status.AT_EDGE
                    : place(problem, at, j, metRejections));
    placed = found;
  }

  private static Step.Status place(Problem problem, double[] theta, int j, boolean metRejections) {
    Unknown parameter = problem.parameters().get(j);
    double margin = TOUCHING * problem.scale(j, theta[j]);
    if (theta[j] - margin < parameter.lower()) {
      return Step.Status.AT_LOWER_BOUND;
    }
    if (theta[j] + margin > parameter.upper()) {
      return Step.Status.AT_UPPER_BOUND;
    }
    for (int sign = -1; sign <= 1 && metRejections; sign += 2) {
      double[] moved = theta.clone();
      moved[j] += sign * margin;
      if (problem.model().at(moved).rejection() != null) {
        return Step.Status.AT_EDGE;
      }
    }
    return Step.Status.INTERIOR;
  }
}
