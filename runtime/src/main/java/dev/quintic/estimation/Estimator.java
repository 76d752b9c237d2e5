package dev.quintic.estimation;

import dev.quintic.Estimation;
import dev.quintic.RequestException;
import dev.quintic.estimation.EstimationResult.Kind;
import dev.quintic.estimation.EstimationResult.ParameterValue;
import dev.quintic.estimation.internal.Declarations;
import dev.quintic.estimation.internal.Journal;
import dev.quintic.estimation.internal.Progress;
import dev.quintic.internal.Shared;
import dev.quintic.model.CompiledModel;
import dev.quintic.model.Parameters;
import dev.quintic.optimization.Unknown;
import dev.quintic.optimization.Workers;
import dev.quintic.policy.Policy;
import dev.quintic.simulation.SolveSettings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Estimates a model by the simulated method of moments. It is immutable, and its results do not
 * depend on the number of threads.
 *
 * <pre>{@code
 * EstimationResult result = new Estimator(parameters, solve, settings).estimate(data);
 * }</pre>
 */
public final class Estimator {
  private final Parameters parameters;
  private final SolveSettings solve;
  private final EstimationSettings settings;
  private final Workers workers;

  /**
   * Prepares an estimation on the calling thread.
   *
   * @param parameters the values of the calibrated parameters, and the truth of simulated data
   */
  public Estimator(Parameters parameters, SolveSettings solve, EstimationSettings settings) {
    this(parameters, solve, settings, Workers.sequential());
  }

  /** Prepares an estimation whose finite differences, populations and starts use these workers. */
  public Estimator(
      Parameters parameters, SolveSettings solve, EstimationSettings settings, Workers workers) {
    this.parameters = parameters;
    this.solve = solve;
    this.settings = settings;
    this.workers = workers;
    for (Unknown unknown : settings.parameters()) {
      if (!parameters.isGiven(unknown.name())) {
        throw new RequestException(Declarations.derived(unknown.name()));
      }
    }
  }

  /** The solution method that a model's {@link Estimation} asks for. */
  public static SolveSettings declaredSolution(CompiledModel model) {
    Estimation estimation = Declarations.of(model).estimation();
    return SolveSettings.of(model).with(estimation.method(), estimation.order());
  }

  /**
   * Simulates data at the given parameters, on draws that the estimation itself does not use.
   *
   * @param observations T; the periods that filters and lags use up are added
   */
  public Dataset simulateData(int observations) {
    return simulateData(solve.solve(parameters), observations);
  }

  /** The same from any solution, which may have other parameters or another method. */
  public Dataset simulateData(Policy policy, int observations) {
    CompiledModel model = policy.steadyState().model();
    if (observations < 1) {
      throw new RequestException(
          "Simulated data needs at least 1 period, not " + observations + ".");
    }
    List<Observable> observables = settings.observables();
    long length = (long) observations + settings.leadIn();
    ModelEconomy.requireMemory(model, settings, length);
    int burnIn = settings.replicas().burnIn();
    Sources sources = new Sources(model, observables);

    double[] normals = Sources.draw(model, settings.seed(), 0, burnIn + length);
    double[][] path =
        sources.simulate(
            policy.steadyState(), sources.stepper(policy), normals, burnIn, (int) length);
    Map<String, double[]> columns = new LinkedHashMap<>();
    for (int i = 0; i < path.length; i++) {
      columns.put(
          observables.get(i).column(),
          observables.get(i).inLogs() ? Arrays.stream(path[i]).map(Math::exp).toArray() : path[i]);
    }
    return Dataset.of(columns);
  }

  /**
   * Estimates on these data.
   *
   * @throws dev.quintic.ModelException if the data are at fault, or the model has no solution at
   *     the start
   */
  public EstimationResult estimate(Dataset data) {
    return estimate(data, new Journal(), Progress.SILENT);
  }

  /**
   * The same, keeping every evaluation in a journal and reusing those that it already holds.
   *
   * @hidden
   */
  public EstimationResult estimate(Dataset data, Journal journal, Progress progress) {
    DataMoments observed =
        new DataMoments(settings.observables(), settings.moments(), settings.weighting(), data);
    Shared<ModelEconomy> economy = ModelEconomy.shared(parameters, solve, settings, observed);
    ModelMoments simulated = new ModelMoments(economy, settings, observed, journal, workers);
    List<Step> steps = new Steps(settings, observed, simulated, workers, progress).run();
    double[] theta =
        steps.get(steps.size() - 1).estimates().stream()
            .mapToDouble(Step.Coefficient::estimate)
            .toArray();
    return new EstimationResult(
        observed.rows,
        settings.replicas().tau(),
        steps,
        classify(economy.get().steadyState(theta).parameters()),
        simulated.notes(theta));
  }

  /**
   * A step's objective as each parameter moves, on the estimation's own draws and weights. A slice
   * spans two standard errors each way, or a tenth of the parameter's size where there is none,
   * within the bounds.
   */
  public List<ObjectiveSlice> slices(Step step, Dataset data, int pointsEachSide) {
    return ObjectiveSlice.around(step, parameters, solve, settings, data, pointsEachSide, workers);
  }

  private List<ParameterValue> classify(Parameters values) {
    List<String> estimated = settings.parameters().stream().map(Unknown::name).toList();
    List<ParameterValue> all = new ArrayList<>();
    for (String name : values.model().parameterNames()) {
      Kind fixed = values.isGiven(name) ? Kind.CALIBRATED : Kind.DERIVED;
      all.add(
          new ParameterValue(
              name, values.get(name), estimated.contains(name) ? Kind.ESTIMATED : fixed));
    }
    return all;
  }
}
