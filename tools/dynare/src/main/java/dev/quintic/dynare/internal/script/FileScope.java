package dev.quintic.dynare.internal.script;

import dev.quintic.dynare.internal.matlab.Matrix;
import dev.quintic.dynare.internal.matlab.Scope;
import dev.quintic.dynare.internal.matlab.Unevaluated;
import dev.quintic.dynare.internal.matlab.Value;
import dev.quintic.dynare.internal.syntax.Symbol;
import dev.quintic.dynare.internal.syntax.Symbol.Kind;
import dev.quintic.dynare.internal.text.Line;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * What names mean in the file. In Dynare's statements a declared name is the model's value; in
 * MATLAB lines it is the workspace's, and the model is reached through M_ and oo_.
 */
final class FileScope implements Scope {
  private final State state;
  private final boolean dynare;
  private final List<String> parameters;
  private final List<String> variables;
  private final List<String> shocks;

  FileScope(State state, boolean dynare) {
    this.state = state;
    this.dynare = dynare;
    parameters = state.file.names(Kind.PARAMETER);
    variables = state.file.names(Kind.ENDOGENOUS);
    shocks = state.file.names(Kind.EXOGENOUS);
  }

  @Override
  public boolean ignoresCase() {
    return dynare;
  }

  @Override
  public @Nullable Value variable(String name) {
    Symbol symbol = state.file.symbols().get(name);
    if (!dynare || symbol == null) {
      return state.workspace.get(name);
    }
    return State.value(symbol.kind() == Kind.PARAMETER ? parameter(name) : level(name));
  }

  private Quantity parameter(String name) {
    return state.parameters.getOrDefault(name, Quantity.of(Double.NaN));
  }

  private Quantity level(String name) {
    return state.levels.getOrDefault(name, Quantity.ZERO);
  }

  @Override
  public @Nullable Value call(String name, List<Value> arguments) {
    String subject =
        arguments.size() == 1 && arguments.get(0) instanceof Value.Chars chars ? chars.text() : "";
    if (name.equals("get_shock_stderr_by_name") && state.file.is(subject, Kind.EXOGENOUS)) {
      return Matrix.of(Math.sqrt(state.covariance(subject, subject).value()));
    }
    boolean named = name.equals("get_param_by_name") && state.file.is(subject, Kind.PARAMETER);
    return named ? State.value(parameter(subject)) : null;
  }

  @Override
  public @Nullable Value field(String path) {
    return switch (path) {
      case "M_.param_names" -> cells(parameters);
      case "M_.endo_names" -> cells(variables);
      case "M_.exo_names" -> cells(shocks);
      case "M_.param_nbr" -> Matrix.of(parameters.size());
      case "M_.orig_endo_nbr" -> Matrix.of(variables.size());
      case "M_.exo_nbr" -> Matrix.of(shocks.size());
      default -> {
        if (path.startsWith("M_.") || path.startsWith("oo_.")) {
          throw new Unevaluated("it reads " + Line.excerpt(path) + ", which Quintic does not keep");
        }
        yield null;
      }
    };
  }

  private static Value cells(List<String> names) {
    return new Value.Cells(names.stream().<Value>map(Value.Chars::new).toList(), true);
  }

  @Override
  public @Nullable Numbers numbers(String path) {
    Levels solution = state.lastSolution;
    return switch (path) {
      case "M_.params" -> column(parameters, this::parameter, state::setParameter);
      case "oo_.steady_state" -> column(variables, this::level, state::setLevel);
      case "oo_.exo_steady_state" -> column(shocks, this::level, state::setLevel);
      case "oo_.exo_det_steady_state" ->
          column(state.file.names(Kind.DETERMINISTIC), this::level, state::setLevel);
      case "oo_.dr.ys" ->
          solution == null
              ? null
              : column(variables, solution::get, (name, value) -> state.lastSolution = null);
      case "M_.Sigma_e" -> {
        int n = shocks.size();
        yield new View(
            n,
            n,
            i -> state.covariance(shocks.get(i % n), shocks.get(i / n)),
            (i, value) -> state.setCovariance(shocks.get(i % n), shocks.get(i / n), value));
      }
      default -> null;
    };
  }

  private static Numbers column(
      List<String> names, Function<String, Quantity> read, BiConsumer<String, Quantity> write) {
    return new View(
        names.size(),
        1,
        i -> read.apply(names.get(i)),
        (i, value) -> write.accept(names.get(i), value));
  }

  private record View(
      int rows, int columns, IntFunction<Quantity> read, BiConsumer<Integer, Quantity> write)
      implements Numbers {
    @Override
    public double get(int position) {
      return read.apply(position).value();
    }

    @Override
    public void set(int position, Value value) {
      write.accept(position, State.quantity(value));
    }
  }
}
