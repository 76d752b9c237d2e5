package dev.quintic.estimation;

import dev.quintic.ModelException;
import dev.quintic.Transform;
import dev.quintic.internal.Text;
import dev.quintic.internal.spi.Description;
import dev.quintic.model.CompiledModel;
import dev.quintic.model.internal.NormalDraws;
import dev.quintic.policy.Policy;
import dev.quintic.policy.internal.Observer;
import dev.quintic.policy.internal.Stepper;
import dev.quintic.steady.SteadyPoint;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Reads the observables' sources off a simulation. Where the model has a stochastic trend A, a
 * source is the rebuilt level A(t-1)^ξ v(t), whose logarithm is taken first so that it cannot
 * overflow.
 */
final class Sources {
  private final List<Observable> observables;
  private final List<Source> sources = new ArrayList<>();
  private final int[] variables;

  /**
   * Where one source is found.
   *
   * @param position among the variables and derived series
   * @param direct whether the stepper's own value is already the source
   * @param growth the position of the trend's growth factor, or -1
   */
  private record Source(int position, boolean direct, int growth, double power) {}

  Sources(CompiledModel model, List<Observable> observables) {
    this.observables = observables;
    List<String> names =
        Stream.concat(model.variables().stream(), model.series().stream()).toList();
    int declared = model.variables().size();
    for (Observable observable : observables) {
      int at = model.names().position(names, observable.variable(), "variable or series");
      Description.Trend trend =
          at < declared
              ? model.description().variables().get(at).trend()
              : model.description().series().get(at - declared).trend();
      int growth =
          trend.growth().isEmpty() ? -1 : model.names().position(names, trend.growth(), "variable");
      boolean direct =
          at < declared
              && growth < 0
              && model.description().variables().get(at).transform()
                  == (observable.inLogs() ? Transform.LOG : Transform.LEVEL);
      sources.add(new Source(at, direct, growth, trend.power()));
    }
    variables =
        sources.stream().allMatch(Source::direct)
            ? sources.stream().mapToInt(Source::position).distinct().sorted().toArray()
            : new int[0];
  }

  /** A stepper that computes no more than the sources need. */
  Stepper stepper(Policy policy) {
    return variables.length > 0 ? policy.stepper(variables) : policy.stepper();
  }

  /** Simulates a path from rest on standard normal draws, and returns it without its burn-in. */
  double[][] simulate(
      SteadyPoint steady, Stepper stepper, double[] normals, int burnIn, int length) {
    Observer observer = variables.length > 0 ? null : new Observer(steady);
    double[] values = steady.transformed();
    double[] shocks = new double[steady.shocks().count()];
    double[] logTrend = new double[sources.size()];
    double[][] path = new double[sources.size()][length];
    stepper.start(values);
    for (int t = 0; t < burnIn + length; t++) {
      steady.shocks().fromNormals(normals, t * shocks.length, shocks);
      stepper.step(t + 1L, shocks, values);
      double[] levels = observer == null ? values : observer.observe(values, shocks);
      for (int i = 0; i < path.length && t >= burnIn; i++) {
        Source source = sources.get(i);
        path[i][t - burnIn] =
            source.direct() ? values[source.position()] : rebuilt(i, levels, logTrend, t);
      }
    }
    return path;
  }

  private double rebuilt(int i, double[] levels, double[] logTrend, int t) {
    Source source = sources.get(i);
    Observable observable = observables.get(i);
    double level = levels[source.position()];
    if (observable.inLogs() && !(level > 0)) {
      throw new ModelException(
          Text.format(
              "In simulated period %d, '%s' is %s, which has no logarithm.",
              t + 1, observable.variable(), Text.number(level)));
    }
    double trend = logTrend[i];
    if (source.growth() >= 0) {
      logTrend[i] += source.power() * Math.log(levels[source.growth()]);
    }
    return observable.inLogs()
        ? Math.log(level) + trend
        : trend == 0 ? level : level * Math.exp(trend);
  }

  /** Draws the standard normal numbers of one path. */
  static double[] draw(CompiledModel model, long seed, int stream, long periods) {
    double[] normals = new double[Math.toIntExact(periods * model.shocks().size())];
    new NormalDraws(seed, stream).fill(normals);
    return normals;
  }
}
