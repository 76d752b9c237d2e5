package dev.quintic.paths.internal;

import dev.quintic.ConvergenceException;
import dev.quintic.internal.Text;
import dev.quintic.internal.spi.Layout;
import dev.quintic.paths.PathSettings;
import dev.quintic.perturbation.internal.StateRule;
import dev.quintic.policy.internal.Choices;
import dev.quintic.policy.internal.Stepper;
import dev.quintic.policy.internal.Transition;
import dev.quintic.steady.SteadyPoint;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One period of the extended path after another. Each depends on its state alone. */
final class ExtendedPathStepper implements Stepper {
  /** Stands in the record for a number of iterations, where the fallback found the path. */
  private static final int BY_FALLBACK = -1;

  private final ExtendedPathPolicy policy;
  private final PathSettings settings;
  private final Layout layout;
  private final Transition transition;
  private final StackedEquations system;
  private final PathIteration iteration;
  private final Bounds bounds;
  private final StateRule startRule;
  private final StateRule linearRule;
  private final StateRule correction;
  private final TerminalRule startTerminal;
  private final TerminalRule linearTerminal;
  private final DoubleConsumer share = this::setShare;
  private final double[] rest;
  private final double[] stateUnits;
  private final double[] state;
  private final double[] rolling;
  private final double[] shocksNow;
  private final double[] risk;
  private @Nullable Choices choices;

  /** The last period that the first guess has reached. */
  private int guessed;

  private long shortcuts;
  private long solved;
  private long fallbacks;
  private long uncorrected;

  ExtendedPathStepper(ExtendedPathPolicy policy) {
    this.policy = policy;
    settings = policy.settings;
    SteadyPoint steady = policy.steadyState();
    layout = steady.model().layout();
    transition = policy.solution.transition();
    system = new StackedEquations(steady, settings, settings.horizonMax());
    iteration = new PathIteration(system, settings, settings.horizonMax());
    bounds = new Bounds(steady);
    startRule = policy.solution.certaintyEquivalent(policy.startOrder, layout.unknowns);
    linearRule = policy.solution.certaintyEquivalent(1, layout.unknowns);
    correction = policy.solution.riskCorrection(policy.riskOrder, layout.unknowns);
    startTerminal = new TerminalRule(policy.solution, policy.startOrder);
    linearTerminal = new TerminalRule(policy.solution, 1);
    rest = steady.transformed();
    stateUnits =
        IntStream.concat(Arrays.stream(layout.lagged), Arrays.stream(layout.processes))
            .mapToDouble(steady.frame()::unit)
            .toArray();
    state = new double[layout.states];
    rolling = new double[layout.states];
    shocksNow = new double[layout.shocks];
    risk = new double[layout.variables];
  }

  @Override
  public void start(double[] previous) {
    transition.remember(previous, 0, state);
  }

  @Override
  public double[] memory() {
    return state;
  }

  @Override
  public void use(Choices choices) {
    this.choices = choices;
  }

  @Override
  public void step(long period, double[] shocks, double[] values) {
    transition.hit(state, shocks);
    System.arraycopy(shocks, 0, shocksNow, 0, shocksNow.length);
    beginGuess(1);
    if (choose(shortcutHolds() ? 1 : 0) == 1) {
      guess(startRule, 2);
      shortcuts++;
    } else {
      solvePath(period);
    }
    int now = system.at(1);
    System.arraycopy(system.rows, now, values, 0, layout.variables);
    if (policy.riskOrder > 1) {
      correct(values, now);
    }
    transition.remember(values, 0, state);
    if (policy.riskOrder > 1) {
      transition.addDrift(state, 0);
    }
  }

  private boolean replaying() {
    return choices != null && choices.isReplaying();
  }

  /** Records a choice, or in a replay returns the recorded one instead. */
  private int choose(int choice) {
    if (choices == null) {
      return choice;
    }
    if (choices.isReplaying()) {
      return choices.next();
    }
    choices.add(choice);
    return choice;
  }

  private boolean shortcutHolds() {
    if (layout.unknowns.length == 0) {
      return true;
    }
    if (settings.shortcut() == 0 || replaying()) {
      return false;
    }
    guess(startRule, 2);
    system.pinProcesses();
    if (!(system.evaluate(1) < settings.shortcut())) {
      return false;
    }
    // The perturbation ignores a bound that will bind later, although today's choices do not.
    for (int t = 1, horizon = bounds.exist() ? horizon(startRule) : 0; t <= horizon; t++) {
      if (!bounds.slack(system.rows, system.at(t))) {
        return false;
      }
    }
    return true;
  }

  private void solvePath(long period) {
    int horizon = choose(replaying() ? 0 : horizon(startRule));
    system.setHorizon(horizon);
    guess(startRule, horizon + 1);
    system.pinProcesses();
    system.endWith(startTerminal);
    int count = replaying() ? choose(0) : 0;
    boolean found =
        count != BY_FALLBACK && (replaying() ? iteration.repeat(count) : iteration.solve());
    if (!replaying()) {
      choose(found ? iteration.iterations() : BY_FALLBACK);
    }
    if (found) {
      solved++;
    } else if (settings.fallback() && fallBack()) {
      fallbacks++;
    } else {
      throw new ConvergenceException(
          Text.format(
              "The extended path cannot solve period %d, at the state %s. %s. Check that the model"
                  + " has a solution there, or try smaller shocks, a longer horizon or another"
                  + " solver.",
              period, transition.describe(state), system.worstEquation()));
    }
  }

  /** Far from rest a high-order guess can explode, so the fallback starts from the linear one. */
  private boolean fallBack() {
    beginGuess(1);
    system.setHorizon(settings.horizonMax());
    guess(linearRule, settings.horizonMax() + 1);
    system.pinProcesses();
    system.endWith(linearTerminal);
    if (!iteration.fallBack(share)) {
      return false;
    }
    system.endWith(startTerminal);
    return iteration.solve();
  }

  private void setShare(double share) {
    beginGuess(share);
    if (share == 0) {
      guess(linearRule, system.horizon() + 1);
    }
    for (int t = 1; t <= system.horizon() && share > 0; t++) {
      transition.writeProcesses(rolling, system.rows, system.at(t));
      transition.remember(system.rows, system.at(t), rolling);
    }
    system.pinProcesses();
  }

  /** Writes the past and today's shocks, at a share of their distance from rest. */
  private void beginGuess(double share) {
    for (int x = 0; x < state.length; x++) {
      rolling[x] = share * state[x];
    }
    for (int s = 0; s < layout.lagged.length; s++) {
      system.rows[system.at(0) + layout.lagged[s]] = rest[layout.lagged[s]] + rolling[s];
    }
    for (int u = 0; u < shocksNow.length; u++) {
      system.rows[system.at(1) + layout.variables + u] = share * shocksNow[u];
    }
    guessed = 0;
  }

  /** Carries the σ = 0 perturbation path on to a period. */
  private void guess(StateRule rule, int through) {
    while (guessed < through) {
      int at = system.at(++guessed);
      rule.evaluate(rolling, system.rows, at);
      transition.writeProcesses(rolling, system.rows, at);
      transition.remember(system.rows, at, rolling);
    }
  }

  /** The first allowed horizon after which the guess is near rest. The guess reaches one beyond. */
  private int horizon(StateRule rule) {
    int horizon = settings.horizonMin();
    guess(rule, horizon + 1);
    while (horizon < settings.horizonMax() && !nearRest(system.at(horizon))) {
      guess(rule, ++horizon + 1);
    }
    return horizon;
  }

  private boolean nearRest(int at) {
    for (int x = 0; x < stateUnits.length; x++) {
      int v = transition.variable(x);
      if (!(Math.abs(system.rows[at + v] - rest[v]) <= settings.distance() * stateUnits[x])) {
        return false;
      }
    }
    return true;
  }

  /**
   * The correction belongs to the slack branch, so it must neither start from a bound nor cross
   * one.
   */
  private void correct(double[] values, int now) {
    boolean slack = !bounds.exist() || bounds.slack(system.rows, now);
    correction.evaluate(state, risk, 0);
    for (int v : layout.unknowns) {
      system.rows[now + v] += risk[v];
    }
    if (!bounds.exist() || choose(slack && bounds.slack(system.rows, now) ? 1 : 0) == 1) {
      System.arraycopy(system.rows, now, values, 0, layout.variables);
    } else {
      uncorrected++;
    }
  }

  @Override
  public List<String> notes() {
    String routes =
        Text.format(
            "Of %s, %d took the shortcut, %d a solved path and %d the fallback.",
            Text.count(shortcuts + solved + fallbacks, "period"), shortcuts, solved, fallbacks);
    return policy.riskOrder > 1 && bounds.exist()
        ? List.of(
            routes,
            "The correction for risk was left out at a bound in "
                + Text.count(uncorrected, "period")
                + ".")
        : List.of(routes);
  }
}
