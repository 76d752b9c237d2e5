package dev.quintic.dynare.internal.script;

import dev.quintic.dynare.internal.matlab.Matrix;
import dev.quintic.dynare.internal.matlab.Value;
import dev.quintic.dynare.internal.syntax.Expr;
import dev.quintic.dynare.internal.syntax.Keywords;
import dev.quintic.dynare.internal.syntax.Statement;
import dev.quintic.dynare.internal.syntax.Statement.Command;
import dev.quintic.dynare.internal.syntax.Symbol;
import dev.quintic.dynare.internal.text.Limits;
import dev.quintic.dynare.internal.text.Place;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** What Dynare's commands do to the file's values, before and after the host carries them out. */
final class Commands {
  private static final Set<String> FORESIGHT =
      Keywords.words("perfect_foresight_setup perfect_foresight_solver simul periods");

  private final State state;
  private final Host host;
  private final Blocks blocks;
  private final SteadyStates steady;
  private final List<Statement> declarations = new ArrayList<>();
  private List<Statement.Row> homotopy = List.of();

  /** False for a file that only estimates, whose model is then taken with its calibration. */
  private final boolean estimatesMatter;

  Commands(State state, Host host, Blocks blocks) {
    this.state = state;
    this.host = host;
    this.blocks = blocks;
    steady = new SteadyStates(state, host, blocks);
    estimatesMatter =
        host.isEager()
            || state.file.allStatements().stream()
                .anyMatch(s -> s instanceof Command command && Interpreter.solves(command.name()));
  }

  void declare(Statement statement) {
    if (statement instanceof Statement.Table table
        && table.head().name().equals("homotopy_setup")) {
      homotopy = table.rows();
    } else {
      state.meter.accept(4);
      declarations.add(statement instanceof Statement.Table table ? evaluated(table) : statement);
    }
  }

  /** Starts and bounds take their values where their block stands. */
  private Statement evaluated(Statement.Table table) {
    List<Statement.Row> rows = new ArrayList<>();
    for (Statement.Row row : table.rows()) {
      state.meter.accept(8.0 * (1 + row.cells().size()));
      UnaryOperator<Expr> number =
          cell ->
              blocks.evaluate(cell, "", row.place()) instanceof Quantity.Given given
                  ? new Expr.Literal(given.value())
                  : cell;
      List<Optional<Expr>> cells = row.cells().stream().map(cell -> cell.map(number)).toList();
      rows.add(new Statement.Row(row.subject(), row.names(), cells, row.place()));
    }
    return new Statement.Table(table.head(), rows, table.place());
  }

  Host.Step step(Command command, Value.@Nullable Unknown doubt) {
    return step(command, steady.calibration(command.place()), doubt);
  }

  private Host.Step step(Command command, Calibration calibration, Value.@Nullable Unknown doubt) {
    state.meter.accept(declarations.size());
    return new Host.Step(
        command,
        calibration,
        state.settings(),
        List.copyOf(declarations),
        (expression, place) -> blocks.evaluate(expression, "", place),
        doubt);
  }

  /** Returns false if the host ends the file here. */
  boolean run(Command command, Value.@Nullable Unknown doubt) {
    String name = command.name();
    Place place = command.place();
    state.meter.accept(200 + 40.0 * command.options().size());
    if (name.equals("varobs")) {
      declare(command);
    }
    if (name.equals("varobs") || Keywords.isInert(name)) {
      return true;
    }
    remember(command);

    if (doubt != null) {
      state.pathDoubt = name.equals("steady") || FORESIGHT.contains(name) ? doubt : state.pathDoubt;
    } else if (name.equals("steady") && Settings.of(command).flag("homotopy_mode")) {
      steady.walk(homotopy, Settings.of(command).count("homotopy_steps", 10, place), place);
    }
    if (name.equals("perfect_foresight_setup") || name.equals("simul")) {
      prepare(place);
    }
    Host.Step step = step(command, doubt);
    if (name.equals("resid") && state.file.steadyState() != null) {
      Levels found = steady.find(place);
      step = step(command, steady.calibration(place).at(found), doubt);
    }
    if (!host.reach(step)) {
      return false;
    }
    after(command);
    return true;
  }

  /** Keeps the options that outlast their command, under Dynare's names for them. */
  private void remember(Command command) {
    Settings settings = state.settings();
    for (var option : command.options().entrySet()) {
      String key = option.getKey();
      if (command.name().equals("stoch_simul")
          || (command.name().equals("steady") && key.equals("nocheck"))
          || (FORESIGHT.contains(command.name()) && key.matches("periods|lmmcp"))) {
        Value value = Settings.parse(option.getValue(), command.place());
        settings =
            switch (key) {
              case "nocheck" -> settings.with("steadystate.nocheck", value);
              case "lmmcp" -> settings.with("lmmcp.status", value);
              case "print", "graph" -> settings.with("no" + key, Matrix.of(0));
              case "irf_shocks" -> settings.with(key, new Value.Chars(option.getValue()));
              case "bandpass_filter" ->
                  settings
                      .with("bandpass.indicator", Matrix.of(1))
                      .with("bandpass.passband", value);
              default -> settings.with(key, value);
            };
      }
    }
    state.setSettings(settings);
  }

  private void prepare(Place place) {
    if (state.file.steadyState() != null) {
      steady.settle(place);
    }
    int periods = state.settings().count("periods", 0, place);
    if (periods == 0) {
      throw place.error("Give the horizon, as in periods = 200.");
    }
    if (periods > Limits.PERIODS) {
      throw Limits.passed(place, Limits.PERIODS, "periods");
    }
    state.prepared = steady.experiment(periods, place);
    state.preparedDoubt = null;
  }

  private void after(Command command) {
    Place place = command.place();
    String feature = Keywords.missingFeature(command.name());
    Value.Unknown cause = new Value.Unknown(place, "Quintic does not support " + feature);
    switch (command.name()) {
      case "steady" -> steady.settle(place);

      case "stoch_simul" -> {
        Levels solution = steady.find(place);
        state.lastSolution = state.settings().flag("loglinear") ? null : solution;
      }
      case "estimation" -> forgetEstimates(cause);
      case "osr" -> {
        if (estimatesMatter) {
          state.forgetAll(cause);
        }
      }
      case "method_of_moments" -> {
        Map<List<String>, Double> estimates = host.estimates();
        if (estimates.isEmpty()) {
          forgetEstimates(new Value.Unknown(place, "only 'quintic run' estimates"));
        }
        adopt(estimates);
      }
      case "initval_file", "histval_file", "smoother2histval" -> state.pathDoubt = cause;
      case "load_params_and_steady_state" -> state.forgetAll(cause);
      default -> {
        if (command.name().endsWith(")")) {
          state.pathDoubt = cause;
        }
      }
    }
  }

  private void adopt(Map<List<String>, Double> estimates) {
    estimates.forEach(
        (names, value) -> {
          if (names.size() == 1) {
            state.setParameter(names.get(0), Quantity.of(value));
          } else {
            state.setCovariance(names.get(0), names.get(1), Quantity.of(value));
          }
        });
  }

  /** Makes unknown what an estimation would have chosen, if a later result of the file uses it. */
  private void forgetEstimates(Value.Unknown cause) {
    if (!estimatesMatter) {
      return;
    }
    Quantity missing = new Quantity.Missing(cause);
    for (Statement declaration : declarations) {
      List<Statement.Row> rows =
          declaration instanceof Statement.Table table ? table.rows() : List.of();
      state.meter.accept(rows.size());
      for (Statement.Row row : rows) {
        String first = row.names().get(0);
        if (state.file.is(first, Symbol.Kind.PARAMETER)) {
          state.setParameter(first, missing);
        } else if (state.file.is(first, Symbol.Kind.EXOGENOUS)) {
          state.setCovariance(first, row.names().get(row.names().size() - 1), missing);
        }
      }
    }
  }
}
