package dev.quintic.estimation;

import dev.quintic.estimation.internal.Journal;
import dev.quintic.estimation.internal.Progress;
import dev.quintic.optimization.LeastSquares;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The objective of one step: the weighted gaps between the data's moments and the model's. */
final class Distance implements LeastSquares {
  private final int step;
  private final double[] data;
  private final ModelMoments model;
  private final WeightRoot root;
  private final Progress progress;
  private int evaluations;
  private double best = Double.POSITIVE_INFINITY;
  private Journal.@Nullable Entry rejected;

  Distance(int step, double[] data, ModelMoments model, WeightRoot root, Progress progress) {
    this.step = step;
    this.data = data;
    this.model = model;
    this.root = root;
    this.progress = progress;
  }

  @Override
  public double[] residuals(double[] theta) {
    return weigh(model.at(theta));
  }

  @Override
  public LeastSquares near(double[] centre) {
    Function<double[], Journal.Entry> near = model.near(centre);
    return theta -> weigh(near.apply(theta));
  }

  private synchronized double[] weigh(Journal.Entry entry) {
    double[] residuals = root.residuals(data, model.values(entry));
    if (entry.rejection().isEmpty()) {
      best = Math.min(best, Arrays.stream(residuals).map(r -> r * r).sum());
    } else if (rejected == null
        || entry.parameters().hashCode() < rejected.parameters().hashCode()) {
      // Any example will do, as long as the order in which threads finish does not pick it.
      rejected = entry;
    }
    progress.evaluated(step, ++evaluations, best);
    return residuals;
  }

  /** One of the rejected vectors, if there were any. */
  synchronized Optional<Journal.Entry> rejectedExample() {
    return Optional.ofNullable(rejected);
  }
}
