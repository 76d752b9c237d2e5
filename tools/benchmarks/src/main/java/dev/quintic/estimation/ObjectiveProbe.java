package dev.quintic.estimation;

import dev.quintic.estimation.internal.Journal;
import dev.quintic.estimation.internal.Progress;
import dev.quintic.estimation.internal.moments.ModelMoments;
import dev.quintic.model.Parameters;
import dev.quintic.optimization.Unknown;
import dev.quintic.simulation.SolveSettings;

/** Lets a benchmark reach what the estimator does at each parameter vector, which is no API. */
public final class ObjectiveProbe {
  private final ModelMoments moments;
  private final double[] theta;

  /** Prepares the moments of an estimation on these data. */
  public ObjectiveProbe(Parameters parameters, SolveSettings solve, Dataset data) {
    EstimationSettings settings = EstimationSettings.of(parameters);
    moments =
        new Estimator(parameters, solve, settings)
            .problem(data, new Journal(), Progress.SILENT)
            .model();
    theta = settings.parameters().stream().mapToDouble(Unknown::start).toArray();
  }

  /** Solves, simulates and takes the moments at a vector that has not been seen before. */
  public double[] next() {
    theta[0] += 1e-9;
    return moments.values(theta);
  }
}
