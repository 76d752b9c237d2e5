package dev.quintic.estimation;

import dev.quintic.ConvergenceException;
import dev.quintic.ModelException;
import dev.quintic.RequestException;
import dev.quintic.internal.Shared;
import dev.quintic.internal.Text;
import dev.quintic.model.CompiledModel;
import dev.quintic.model.Parameters;
import dev.quintic.optimization.Unknown;
import dev.quintic.policy.Policy;
import dev.quintic.policy.internal.Choices;
import dev.quintic.policy.internal.Stepper;
import dev.quintic.simulation.SolveSettings;
import dev.quintic.steady.SteadyPoint;
import dev.quintic.steady.SteadySolver;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Solves and simulates a compiled model. The outcome depends on the parameter vector alone. */
final class ModelEconomy implements Economy {
  /** About so many copies of the simulated series are alive at once. */
  private static final int COPIES = 12;

  private final Parameters base;
  private final SolveSettings solve;
  private final List<Unknown> estimated;
  private final Sources sources;
  private final double[][] normals;
  private final int burnIn;
  private final int length;

  /** The steady state at the start, from which all others are continued. */
  private final @Nullable SteadyPoint anchor;

  private ModelEconomy(
      Parameters base, SolveSettings solve, EstimationSettings settings, long length) {
    this.base = base;
    this.solve = solve;
    estimated = settings.parameters();
    CompiledModel model = base.model();
    sources = new Sources(model, settings.observables());
    burnIn = settings.replicas().burnIn();
    requireMemory(model, settings, length);
    this.length = (int) length;
    normals = new double[settings.replicas().count()][];
    // Stream 0 is that of simulated data.
    Arrays.setAll(normals, path -> Sources.draw(model, settings.seed(), path + 1, burnIn + length));
    anchor =
        steadyOrNull(
            parameters(base, estimated, estimated.stream().mapToDouble(Unknown::start).toArray()));
  }

  /** The economy for these data. It is made here at once, and in another process on first use. */
  static Shared<ModelEconomy> shared(
      Parameters base, SolveSettings solve, EstimationSettings settings, DataMoments observed) {
    long length =
        Math.min(Integer.MAX_VALUE, settings.replicas().rows(observed.rows)) + observed.leadIn;
    Shared<ModelEconomy> economy =
        new Shared<>(() -> new ModelEconomy(base, solve, settings, length));
    economy.get();
    return economy;
  }

  static void requireMemory(CompiledModel model, EstimationSettings settings, long length) {
    double periods = (double) length + settings.replicas().burnIn();
    double numbers = periods * (model.shocks().size() + COPIES * settings.observables().size());
    double bytes = 8 * numbers * settings.replicas().count();
    if (numbers > Integer.MAX_VALUE || bytes > Runtime.getRuntime().maxMemory()) {
      throw new RequestException(
          Text.format(
              "Simulating %s periods needs about %s GB, but Java may use %s GB. Lower tau, or raise"
                  + " the limit with -Xmx.",
              Text.number(periods * settings.replicas().count(), 3),
              Text.number(bytes / 1e9, 2),
              Text.number(Runtime.getRuntime().maxMemory() / 1e9, 2)));
    }
  }

  private static @Nullable SteadyPoint steadyOrNull(Parameters parameters) {
    try {
      return SteadySolver.solve(parameters);
    } catch (ModelException | ConvergenceException e) {
      return null; // The first simulation meets the same fault, and reports it with the start.
    }
  }

  private static Parameters parameters(Parameters base, List<Unknown> estimated, double[] theta) {
    Parameters parameters = base;
    for (int j = 0; j < theta.length; j++) {
      parameters = parameters.with(estimated.get(j).name(), theta[j]);
    }
    return parameters;
  }

  SteadyPoint steadyState(double[] theta) {
    Parameters parameters = parameters(base, estimated, theta);
    return anchor == null ? SteadySolver.solve(parameters) : SteadySolver.solve(parameters, anchor);
  }

  @Override
  public Simulated simulate(double[] theta, Choices choices) {
    Policy policy = solve.solve(steadyState(theta));
    Stepper stepper = sources.stepper(policy);
    stepper.use(choices);
    double[][][] paths = new double[normals.length][][];
    Arrays.setAll(
        paths,
        path -> sources.simulate(policy.steadyState(), stepper, normals[path], burnIn, length));
    return new Simulated(paths, stepper::notes, policy::warnings);
  }
}
