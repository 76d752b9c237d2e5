package dev.quintic.paths;

import dev.quintic.Changes;
import dev.quintic.ModelException;
import dev.quintic.RequestException;
import dev.quintic.Scenario;
import dev.quintic.internal.Text;
import dev.quintic.model.CompiledModel;
import dev.quintic.model.Parameters;
import dev.quintic.model.internal.Binding;
import dev.quintic.steady.SteadyPoint;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** A named perfect-foresight experiment on one model, built up call by call. */
public final class Experiment implements Changes {
  /** A value in a slot from one period to another; {@link #FOR_EVER} ends a permanent one. */
  record Change(int slot, int from, int to, double value) {}

  static final int FOR_EVER = Integer.MAX_VALUE;

  final List<Change> changes = new ArrayList<>();
  final Map<String, Double> initial = new LinkedHashMap<>();
  final Map<String, Double> terminal = new LinkedHashMap<>();

  private final CompiledModel model;
  private final String name;
  private final List<String> movable;
  private int periods;

  /** Starts an experiment in which nothing changes. */
  public Experiment(CompiledModel model, String name, int periods) {
    this.model = model;
    this.name = name;
    movable = drivers(model);
    this.periods = checked(periods);
  }

  /** The shocks, and then the exogenous variables. */
  public static List<String> drivers(CompiledModel model) {
    return Stream.concat(
            model.shocks().stream(), model.description().exogenous().stream().map(x -> x.name()))
        .toList();
  }

  /** The names of the model's {@link Scenario} methods. */
  public static List<String> declared(CompiledModel model) {
    return List.copyOf(scenarios(model).keySet());
  }

  /** Runs one of the model's {@link Scenario} methods. */
  public static Experiment declared(SteadyPoint steady, String name) {
    return declared(steady.parameters(), steady.levels(), name);
  }

  /** Runs a scenario method that needs no steady state. It sees NaN in the variables. */
  public static Experiment declared(Parameters parameters, String name) {
    double[] unknown = new double[parameters.model().variables().size()];
    Arrays.fill(unknown, Double.NaN);
    return declared(parameters, unknown, name);
  }

  /** Whether the model has a scenario of this name that is marked {@code steady = false}. */
  public static boolean givesItsEnds(CompiledModel model, String name) {
    Method method = scenarios(model).get(name);
    return method != null && !Objects.requireNonNull(method.getAnnotation(Scenario.class)).steady();
  }

  private static Experiment declared(Parameters parameters, double[] levels, String name) {
    CompiledModel model = parameters.model();
    model.names().position(declared(model), name, "scenario");
    Method method = Objects.requireNonNull(scenarios(model).get(name));
    Experiment experiment =
        new Experiment(
            model, name, Objects.requireNonNull(method.getAnnotation(Scenario.class)).periods());
    Binding.Instance instance = model.binding().instantiate();
    instance.setParameters(parameters.toArray());
    instance.setVariables(levels);
    instance.call(method, experiment);
    int changed = Arrays.mismatch(parameters.toArray(), instance.parameters());
    if (changed >= 0) {
      throw new ModelException(
          Text.format(
              "Scenario '%s' assigns '%s', which has no effect on its path. Declare it @Exogenous,"
                  + " and call permanent or temporary.",
              name, model.parameterNames().get(changed)));
    }
    return experiment;
  }

  private static Map<String, Method> scenarios(CompiledModel model) {
    Map<String, Method> byName = new LinkedHashMap<>();
    model
        .binding()
        .methods(Scenario.class)
        .forEach(
            (method, mark) ->
                byName.put(mark.name().isEmpty() ? method.getName() : mark.name(), method));
    return byName;
  }

  /** The name. */
  public String name() {
    return name;
  }

  /** The number of periods to solve. */
  public int periods() {
    return periods;
  }

  /** Changes the number of periods. */
  public Experiment periods(int count) {
    periods = checked(count);
    return this;
  }

  private static int checked(int periods) {
    if (periods < 1) {
      throw new RequestException("A path needs at least 1 period, not " + periods + ".");
    }
    return periods;
  }

  @Override
  public Experiment permanent(String variable, int from, double value) {
    if (model.shocks().contains(variable)) {
      throw refusal(
          "the shock '"
              + variable
              + "' has mean zero and cannot change for ever. Declare it @Exogenous");
    }
    return temporary(variable, from, FOR_EVER, value);
  }

  @Override
  public Experiment temporary(String variable, int from, int to, double value) {
    int driver = model.names().position(movable, variable, "shock or exogenous variable");
    // The equations read an exogenous variable as far back as its longest lag.
    int first = driver < model.shocks().size() ? 1 : 1 - model.description().reach();
    if (from < first || to < from || !Double.isFinite(value)) {
      throw refusal(
          Text.format(
              "'%s' needs a finite value over rising periods from %d on, not %s from period %d",
              variable, first, Text.number(value), from));
    }
    changes.add(new Change(model.layout().variables + driver, from, to, value));
    return this;
  }

  @Override
  public Experiment initial(String variable, double value) {
    initial.put(variable, value);
    return this;
  }

  @Override
  public Experiment terminal(String variable, double value) {
    terminal.put(variable, value);
    return this;
  }

  RequestException refusal(String reason) {
    return new RequestException("In scenario '" + name + "', " + reason + ".");
  }
}
