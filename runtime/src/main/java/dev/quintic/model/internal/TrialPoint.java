package dev.quintic.model.internal;

import dev.quintic.QuinticException;
import dev.quintic.internal.spi.Description.VariableInfo;
import dev.quintic.model.CompiledModel;
import dev.quintic.model.Parameters;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

/** Values for all of a model's fields, at which its code is held against its methods. */
final class TrialPoint {
  final double[] parameters;
  final double[] levels;
  final double[] shocks;

  TrialPoint(double[] parameters, double[] levels, double[] shocks) {
    this.parameters = parameters;
    this.levels = levels;
    this.shocks = shocks;
  }

  /**
   * Seeded points: first near the steady state's guesses, then far from them, and last with other
   * parameters, which take other branches. An opaque function might never return from a strange
   * argument, so a model with one gets only points as near as its solver goes.
   */
  static List<TrialPoint> around(CompiledModel model, Binding.Instance instance) {
    SplittableRandom random = new SplittableRandom(1);
    double[] guesses = guesses(model, instance);
    double[] own = new Parameters(model, instance.parameters()).toArray();
    double[] quiet = new double[model.shocks().size()];
    DoubleUnaryOperator near = x -> x + 1e-3 * (x == 0 ? 1 : x) * random.nextDouble();
    List<TrialPoint> points = new ArrayList<>();
    points.add(new TrialPoint(own, levels(model, guesses, near), quiet));
    points.add(new TrialPoint(own, levels(model, guesses, near), map(quiet, near)));
    if (!model.description().opaques().isEmpty()) {
      return points;
    }
    DoubleUnaryOperator share = x -> random.nextDouble(0.1, 0.9);
    DoubleUnaryOperator signed = x -> random.nextDouble(-2, 2);
    DoubleUnaryOperator similar = x -> (x == 0 ? 0.5 : x) * random.nextDouble(0.8, 1);
    DoubleUnaryOperator special = x -> new double[] {x, 0, 1, -x - 0.5}[random.nextInt(4)];
    points.add(new TrialPoint(own, levels(model, guesses, share), map(quiet, signed)));
    points.add(new TrialPoint(moved(model, own, similar), levels(model, guesses, share), quiet));
    points.add(new TrialPoint(moved(model, own, special), levels(model, guesses, share), quiet));
    // Between them, these two give each parameter and variable both signs.
    double[] parameters = map(own, signed);
    double[] levels = map(guesses, signed);
    for (double sign : new double[] {1, -1}) {
      DoubleUnaryOperator turn = x -> sign * x;
      points.add(
          new TrialPoint(moved(model, parameters, turn), levels(model, levels, turn), quiet));
    }
    return points;
  }

  /** Runs the steady-state methods, since the solver runs them too before it uses an equation. */
  private static double[] guesses(CompiledModel model, Binding.Instance instance) {
    instance.setParameters(model.parameters().toArray());
    try {
      model.binding().guessMethods().forEach(instance::call);
      model.binding().steadyMethods().forEach(instance::call);
    } catch (QuinticException forTheSolverToReport) {
      // Any point will do.
    }
    instance.separateArrays(); // A method may have given two fields one array.
    return instance.variables();
  }

  private static double[] moved(CompiledModel model, double[] values, DoubleUnaryOperator move) {
    double[] finite = map(values, x -> Double.isFinite(x) ? x : 0);
    return new Parameters(model, map(finite, move)).toArray();
  }

  private static double[] levels(CompiledModel model, double[] guesses, DoubleUnaryOperator move) {
    double[] levels = new double[guesses.length];
    for (int v = 0; v < levels.length; v++) {
      VariableInfo variable = model.description().variables().get(v);
      double lower = variable.lower();
      double upper = variable.upper();
      double level = move.applyAsDouble(Double.isFinite(guesses[v]) ? guesses[v] : 0);
      double step = Math.min(1, (upper - lower) / 2) * (0.9 + 0.1 / (v + 2));
      boolean inside = level > lower && level < upper;
      levels[v] = inside ? level : Double.isFinite(lower) ? lower + step : upper - step;
    }
    return levels;
  }

  private static double[] map(double[] values, DoubleUnaryOperator change) {
    return Arrays.stream(values).map(change).toArray();
  }

  static double[] join(double[]... parts) {
    return Arrays.stream(parts).flatMapToDouble(DoubleStream::of).toArray();
  }
}
