package dev.quintic.estimation;

import dev.quintic.Weights;
import dev.quintic.estimation.internal.Journal;
import dev.quintic.estimation.internal.Progress;
import dev.quintic.estimation.internal.moments.DataMoments;
import dev.quintic.estimation.internal.moments.ModelMoments;
import dev.quintic.estimation.internal.moments.MomentSource;
import dev.quintic.estimation.internal.moments.Problem;
import dev.quintic.estimation.internal.moments.SimulatedSource;
import dev.quintic.estimation.internal.moments.Simulation;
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
    int leadIn = settings.leadIn();
    int length = (int) settings.replicas().rows(data.periods() - leadIn) + leadIn;
    Simulation simulation =
        (theta, choices) -> {
          double[] p = link.apply(theta, choices);
          return stream -> {
            double[][] series = new double[settings.observables().size()][];
            Arrays.fill(series, path(p[0], p[1], settings.seed(), stream, length));
            return series;
          };
        };
    return new Procedure(problem(settings, data, simulation, journal, workers)).run();
  }

  static Problem problem(
      EstimationSettings settings,
      Dataset data,
      Simulation simulation,
      Journal journal,
      Workers workers) {
    DataMoments observed = DataMoments.of(settings, data);
    MomentSource source =
        SimulatedSource.of(new Shared<>(() -> simulation), settings, observed.rows);
    ModelMoments model = new ModelMoments(source, settings.moments(), journal, workers);
    return new Problem(settings, observed, model, workers, Progress.SILENT);
  }
}
