package dev.quintic.estimation;

import dev.quintic.Weights;
import dev.quintic.estimation.Economy.Simulated;
import dev.quintic.estimation.internal.Journal;
import dev.quintic.estimation.internal.Progress;
import dev.quintic.internal.Shared;
import dev.quintic.model.internal.NormalDraws;
import dev.quintic.optimization.Unknown;
import dev.quintic.optimization.Workers;
import dev.quintic.policy.internal.Choices;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/**
 * y = rho y(-1) + sigma e, simulated directly, so that the estimator is tested without a solver.
 */
final class Autoregression {
  static final List<Unknown> START =
      List.of(new Unknown("rho", 0.1, -0.99, 0.99), new Unknown("sigma", 2, 0.01, 10));
  static final List<Observable> Y = List.of(Observable.of("y"));
  static final EstimationSettings USUAL =
      EstimationSettings.of(START, Y, moments("y", "y*y", "y*y(-1)"))
          .with(Weighting.of(Weights.IDENTITY, Weights.OPTIMAL).withLags(4));

  private Autoregression() {}

  static List<Moment> moments(String... texts) {
    return Stream.of(texts).map(Moment::parse).toList();
  }

  static double[] path(double rho, double sigma, long seed, int stream, int length) {
    NormalDraws draws = new NormalDraws(seed, stream);
    double[] y = new double[length];
    double now = 0;
    for (int t = -50; t < length; t++) {
      now = rho * now + sigma * draws.next();
      y[Math.max(t, 0)] = now;
    }
    return y;
  }

  static Dataset data(long seed, int length) {
    return Dataset.of(Map.of("y", path(0.5, 1, seed, 0, length)));
  }

  static List<Step> estimate(EstimationSettings settings, Dataset data) {
    return estimate(settings, data, (theta, choices) -> theta, new Journal(), Workers.sequential());
  }

  /** {@code link} turns the estimated parameters into rho and sigma. */
  static List<Step> estimate(
      EstimationSettings settings,
      Dataset data,
      BiFunction<double[], Choices, double[]> link,
      Journal journal,
      Workers workers) {
    DataMoments observed =
        new DataMoments(settings.observables(), settings.moments(), settings.weighting(), data);
    int rows = (int) settings.replicas().rows(observed.rows);
    Economy economy =
        (theta, choices) -> {
          double[] p = link.apply(theta, choices);
          double[][][] paths =
              new double[settings.replicas().count()][settings.observables().size()][];
          for (int h = 0; h < paths.length; h++) {
            Arrays.fill(paths[h], path(p[0], p[1], settings.seed(), h + 1, rows + observed.leadIn));
          }
          return new Simulated(paths, List::of, List::of);
        };
    ModelMoments model =
        new ModelMoments(new Shared<>(() -> economy), settings, observed, journal, workers);
    return new Steps(settings, observed, model, workers, Progress.SILENT).run();
  }
}
