package dev.quintic.dynare.internal.writer;

import dev.quintic.Changes;
import dev.quintic.dynare.internal.model.Equations;
import dev.quintic.dynare.internal.model.Term;
import dev.quintic.dynare.internal.script.Calibration;
import dev.quintic.dynare.internal.script.Experiment;
import dev.quintic.dynare.internal.script.SkippedLineException;
import dev.quintic.dynare.internal.syntax.ModFile;
import dev.quintic.dynare.internal.syntax.Symbol.Kind;
import dev.quintic.dynare.internal.text.Budget;
import dev.quintic.dynare.internal.text.Limits;
import dev.quintic.dynare.internal.writer.ClassPlan.Call;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;

/**
 * A file's perfect-foresight experiment as calls on {@code Changes}.
 *
 * @param before the exogenous levels before period 0
 * @param steady true if it leads from the model's steady state to the next, so that the calls need
 *     not give the ends
 * @param periods the horizon, or 0 if the file names none
 */
public record Transition(
    Map<String, Double> before, boolean steady, List<Call> calls, int periods) {
  /** No experiment. */
  public static final Transition NONE = new Transition(Map.of(), true, List.of(), 0);

  /** True if the file describes anything beyond a steady state. */
  public static boolean isDescribed(Experiment experiment) {
    return experiment.periods() > 0
        || experiment.doubt() != null
        || experiment.history() != null
        || !experiment.changes().isEmpty()
        || !experiment.start().equals(experiment.end());
  }

  /** With {@code explicit}, both ends are given as numbers even if they are steady states. */
  public static Transition of(
      Equations model, Calibration calibration, Map<String, Role> roles, boolean explicit) {
    Experiment experiment = calibration.experiment();
    if (experiment.doubt() != null) {
      throw new SkippedLineException(experiment.doubt(), "the perfect-foresight path");
    }
    if (experiment.history() != null && !experiment.start().equals(experiment.end())) {
      throw experiment.place().error("histval and endval cannot be used together.");
    }
    Builder builder = new Builder(model, calibration);
    roles.forEach(builder::exogenous);
    boolean steady = !explicit && joinsSteadyStates(model, calibration);
    if (!steady) {
      model.variables().forEach(builder::start);
      ToDoubleFunction<String> last = name -> experiment.end().get(name).require(end(name));
      Map<String, Double> expected = new Values(model, calibration).expectations(last);
      for (String name : model.variables()) {
        builder.add(
            "terminal",
            name,
            expected.containsKey(name) ? expected.get(name) : last.applyAsDouble(name));
      }
    }
    return new Transition(builder.before, steady, builder.calls, experiment.periods());
  }

  private static String end(String name) {
    return "the value of '" + name + "' at an end of the path";
  }

  /** New guesses in endval may lead to another steady state than the one next to the first. */
  private static boolean joinsSteadyStates(Equations model, Calibration calibration) {
    Experiment experiment = calibration.experiment();
    Set<String> computed = new HashSet<>(model.steadyOutputs());
    computed.removeAll(model.steadyInputs());
    return experiment.history() == null
        && experiment.start().areSteady(calibration.parameters())
        && experiment.end().areSteady(calibration.parameters())
        && model.file().names(Kind.ENDOGENOUS).stream()
            .filter(name -> !computed.contains(name))
            .allMatch(name -> experiment.start().guess(name) == experiment.end().guess(name));
  }

  /** Makes the calls. */
  public void describe(Changes changes) {
    for (Call call : calls) {
      String name = call.names().get(0);
      double[] x = call.numbers().stream().mapToDouble(n -> ((Term.Constant) n).value()).toArray();
      switch (call.method()) {
        case "permanent" -> changes.permanent(name, (int) x[0], x[1]);
        case "temporary" -> changes.temporary(name, (int) x[0], (int) x[1], x[2]);
        case "initial" -> changes.initial(name, x[0]);
        default -> changes.terminal(name, x[0]);
      }
    }
  }

  private static final class Builder {
    final Map<String, Double> before = new LinkedHashMap<>();
    final List<Call> calls = new ArrayList<>();
    private final ModFile file;
    private final Experiment experiment;
    private final History past;
    private final Set<String> expectations;
    private final Budget budget = new Budget(Limits.PERIODS, "periods in mshocks");

    Builder(Equations model, Calibration calibration) {
      file = model.file();
      experiment = calibration.experiment();
      past = new History(model, calibration);
      expectations = model.expectations().keySet();
    }

    void add(String method, String name, double... numbers) {
      if (!Arrays.stream(numbers).allMatch(Double::isFinite)) {
        throw experiment
            .place()
            .error(
                "The path needs a finite value of %s.",
                expectations.contains(name)
                    ? "each expectation() at its ends. Give the variables in it values"
                    : "'" + name + "'");
      }
      List<Term> terms = Arrays.stream(numbers).<Term>mapToObj(Term.Constant::new).toList();
      calls.add(new Call(method, List.of(name), terms, experiment.place()));
    }

    void start(String name) {
      past.of(name).forEach((dated, level) -> add("initial", dated, level));
    }

    void exogenous(String name, Role role) {
      String target = role.levelName(file, name);
      int depth = Math.max(1, past.depth(name));
      double baseline = past.at(name, 1 - depth);
      before.put(name, baseline);
      for (int period = 2 - depth; period <= 0; period++) {
        if (past.at(name, period) != baseline) {
          add("temporary", target, period, period, past.at(name, period));
        }
      }
      double after = experiment.end().get(name).require(end(name));
      if (after != baseline) {
        add("permanent", target, 1, after);
      }
      // From each period on: the value that holds until the next entry.
      TreeMap<Integer, Double> path = new TreeMap<>(Map.of(0, past.at(name, 0), 1, after));
      for (Experiment.Change change : experiment.changes()) {
        if (change.name().equals(name)) {
          change(path, change, target);
        }
      }
    }

    private void change(
        NavigableMap<Integer, Double> path, Experiment.Change change, String target) {
      path.put(change.to() + 1, path.floorEntry(change.to() + 1).getValue());
      path.put(change.from(), path.floorEntry(change.from()).getValue());
      Map<Integer, Double> inside = path.subMap(change.from(), change.to() + 1);
      double value = change.value().value();
      if (change.basis() != Experiment.Basis.PATH) {
        inside.clear();
        inside.put(
            change.from(),
            change.basis() == Experiment.Basis.START ? experiment.start().guess(change.name()) : 1);
      }
      budget.spend(inside.size(), change.place());
      inside.replaceAll((from, level) -> level * value);
      inside.forEach(
          (from, level) -> add("temporary", target, from, path.higherKey(from) - 1, level));
    }
  }
}
