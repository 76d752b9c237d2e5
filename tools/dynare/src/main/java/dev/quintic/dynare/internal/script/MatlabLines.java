package dev.quintic.dynare.internal.script;

import dev.quintic.dynare.internal.matlab.Assigner;
import dev.quintic.dynare.internal.matlab.Evaluator;
import dev.quintic.dynare.internal.matlab.Scope;
import dev.quintic.dynare.internal.matlab.Unevaluated;
import dev.quintic.dynare.internal.matlab.Value;
import dev.quintic.dynare.internal.syntax.Expr;
import dev.quintic.dynare.internal.syntax.Keywords;
import dev.quintic.dynare.internal.syntax.MatlabStatements;
import dev.quintic.dynare.internal.syntax.Statement;
import dev.quintic.dynare.internal.syntax.Symbol;
import dev.quintic.dynare.internal.text.Line;
import dev.quintic.dynare.internal.text.Names;
import dev.quintic.dynare.internal.text.Notes;
import dev.quintic.dynare.internal.text.Place;
import dev.quintic.dynare.internal.text.Support;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Carries out single MATLAB statements. What a skipped one could have set becomes unknown. */
final class MatlabLines {
  /** Dynare's own functions, which hand M_ and options_ back as the model needs them. */
  private static final Set<String> SOLVERS = Keywords.words("stoch_simul resol check simult");

  private final State state;
  private final Notes notes;
  private final SideEffects effects;
  private final FileScope scope;
  private final Evaluator evaluator;
  private final Assigner assigner;

  MatlabLines(State state, Path folder, Notes notes) {
    this.state = state;
    this.notes = notes;
    effects = new SideEffects(folder);
    scope = new FileScope(state, false);
    evaluator = new Evaluator(scope, state.meter);
    assigner = new Assigner(scope, evaluator);
  }

  Value evaluate(Expr expression) {
    return evaluator.evaluate(expression);
  }

  /** The function that the statement calls at its outside, or nothing. */
  String function(Statement.Matlab statement) {
    Expr callee = statement.value() instanceof Expr.Call call ? call.target() : statement.value();
    return callee instanceof Expr.Name name && scope.variable(name.name()) == null
        ? name.name()
        : "";
  }

  static List<Expr> arguments(Statement.Matlab statement) {
    return statement.value() instanceof Expr.Call call ? call.arguments() : List.of();
  }

  /** Runs the statement, and returns false if it had to be skipped. */
  boolean run(Statement.Matlab statement) {
    try {
      if (statement.targets().isEmpty()) {
        call(statement);
      } else if (statement.targets().size() == 1) {
        Expr target = statement.targets().get(0);
        if (Evaluator.path(target).equals("Sigma_e")
            && statement.value() instanceof Expr.Grid grid
            && grid.parts().size() > 1) {
          notes.warn(
              statement.place(),
              "This sets only a MATLAB variable. For the shocks' covariance, assign M_.Sigma_e or"
                  + " use a shocks block.");
        }
        assign(target, evaluate(statement.value()), statement.place());
      } else {
        evaluate(statement.value());
        throw new Unevaluated("it assigns several results at once");
      }
      return true;
    } catch (Unevaluated e) {
      forget(statement, e.cause(statement.place()), true);
      return false;
    }
  }

  private void call(Statement.Matlab statement) {
    String function = function(statement);
    List<Expr> arguments = arguments(statement);
    if (function.equals("set_param_value") && arguments.size() == 2) {
      String name = named(statement, Symbol.Kind.PARAMETER);
      state.assignParameter(name, Quantity.of(evaluate(arguments.get(1)).scalar()));
    } else if (function.equals("set_shock_stderr_value") && arguments.size() == 2) {
      String name = named(statement, Symbol.Kind.EXOGENOUS);
      double size = evaluate(arguments.get(1)).scalar();
      state.setCovariance(name, name, Quantity.of(size * size));
    } else if (function.equals("error") && !arguments.isEmpty()) {
      String text = arguments.get(0) instanceof Expr.Quoted quoted ? quoted.text() : "";
      throw statement.place().error("The file stops with an error here. %s", Line.excerpt(text));
    } else if (function.isEmpty()) {
      evaluate(statement.value());
    } else {
      String word = function.equals(MatlabStatements.UNREADABLE) ? firstName(arguments) : function;
      String hint = word.length() > 4 ? Keywords.hint(word) : "";
      if (!hint.isEmpty()) {
        notes.warn(statement.place(), "'%s' is read as MATLAB.%s", word, hint);
      }
      throw new Unevaluated(
          function.equals(MatlabStatements.UNREADABLE)
              ? "Quintic cannot read it as MATLAB"
              : "it calls " + Line.excerpt(function) + ", which Quintic does not run");
    }
  }

  /** The declared name that is the call's first argument. */
  private String named(Statement.Matlab call, Symbol.Kind kind) {
    String name = evaluate(arguments(call).get(0)).string();
    if (!state.file.is(name, kind)) {
      throw call.place()
          .error(
              "%s names '%s', which is not %s.%s",
              function(call), Line.excerpt(name), kind, Names.hint(name, state.file.names(kind)));
    }
    return name;
  }

  private void assign(Expr target, Value value, Place place) {
    String root = Assigner.root(target);
    String path = Evaluator.path(Assigner.unindexed(target));
    Scope.Numbers numbers = scope.numbers(path);
    if (numbers != null) {
      assigner.write(numbers, target, value);
    } else if (root.equals("M_") || root.isEmpty() || !Support.follows("Variable", root)) {
      throw new Unevaluated("it changes Dynare's internal structures");
    } else {
      if (target instanceof Expr.Name && state.file.is(root, Symbol.Kind.PARAMETER)) {
        notes.warn(
            place,
            "This sets a MATLAB variable and not the parameter '%s', as in Dynare. Start a line of"
                + " its own with it, outside verbatim.",
            root);
      }

      state.workspace.put(root, assigner.updated(target, value));
      state.touch(path, new Value.Unknown(place, ""));
    }
  }

  /**
   * Marks what the statement could have set as unknown. Its indices and arguments are trusted only
   * if it is {@code certain} to be reached with the values of this moment.
   */
  void forget(Statement.Matlab statement, Value.Unknown cause, boolean certain) {
    String function = function(statement);
    List<Expr> arguments = arguments(statement);
    Set<String> names = statement.value().names(new LinkedHashSet<>());
    state.meter.accept(names.size());
    boolean bare = statement.targets().isEmpty();
    if (function.equals("stoch_simul")) {
      notes.warn(
          statement.place(),
          "stoch_simul is called as a MATLAB function here, and is not carried out. Write it as a"
              + " command, which sets info too.");
    }
    if (function.equals("set_param_value") && arguments.size() == 2) {
      String name = text(arguments.get(0), certain);
      if (state.file.is(name, Symbol.Kind.PARAMETER)) {
        state.assignParameter(name, new Quantity.Missing(cause));
        names.remove(function);
      }
    } else if (function.equals("load") && bare) {
      List<String> loaded = arguments.stream().skip(1).map(name -> text(name, certain)).toList();
      if (!loaded.isEmpty() && loaded.stream().allMatch(name -> name.matches("(?!M_$)\\w++"))) {
        loaded.forEach(name -> state.workspace.put(name, cause));
        names.remove(function);
      }
    } else if (function.equals("rng") || function.equals("randn")) {
      names.remove(function);
    }
    String first = function.equals(MatlabStatements.UNREADABLE) ? firstName(arguments) : function;
    boolean anything = bare && effects.isOwnPackage(Assigner.root(statement.value()));
    for (String name : names) {
      if (scope.variable(name) == null && !state.file.symbols().containsKey(name)) {
        anything |= effects.couldChangeModel(name, !bare || !name.equals(first));
        for (Expr field : effects.fieldsSet(name, statement.place())) {
          state.meter.accept(8);
          forgetTarget(field, cause, false);
        }
      }
    }
    if (anything) {
      state.forgetAll(cause);
    }
    for (Expr target : statement.targets()) {
      boolean handedBack = Evaluator.path(target).matches("M_|oo_|options_");
      if (!(handedBack && SOLVERS.contains(function))) {
        forgetTarget(target, cause, certain);
      }
    }
  }

  private static String firstName(List<Expr> names) {
    return names.isEmpty() ? "" : Evaluator.path(names.get(0));
  }

  private String text(Expr expression, boolean certain) {
    try {
      return certain || expression instanceof Expr.Quoted ? evaluate(expression).string() : "";
    } catch (Unevaluated e) {
      return "";
    }
  }

  private void forgetTarget(Expr target, Value.Unknown cause, boolean certain) {
    Expr whole = Assigner.unindexed(target);
    String path = Evaluator.path(whole);
    Scope.Numbers numbers = scope.numbers(path);
    if (numbers != null) {
      try {
        assigner.write(numbers, certain ? target : whole, cause);
      } catch (Unevaluated e) {
        assigner.write(numbers, whole, cause);
      }
    } else if (path.equals("M_")) {
      state.forgetAll(cause);
    } else if (!path.isEmpty()) {
      state.touch(path, cause);
      if (!Assigner.root(whole).matches("M_|oo_")) {
        state.workspace.put(Assigner.root(whole), assigner.updated(whole, cause));
      }
    }
  }
}
