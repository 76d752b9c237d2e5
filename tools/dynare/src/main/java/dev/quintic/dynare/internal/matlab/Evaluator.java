package dev.quintic.dynare.internal.matlab;

import dev.quintic.dynare.internal.syntax.Expr;
import dev.quintic.dynare.internal.syntax.MatlabStatements;
import dev.quintic.dynare.internal.text.Limits;
import dev.quintic.dynare.internal.text.Line;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;

/** Computes the value of an expression, or throws {@link Unevaluated}. */
public final class Evaluator {
  private static final int DEEPEST = 4 * Limits.NESTING;

  private final Scope scope;
  private final DoubleConsumer meter;
  private int depth;
  private int end = -1;

  /** The meter is told of all work and memory, in steps, and may stop it. */
  public Evaluator(Scope scope, DoubleConsumer meter) {
    this.scope = scope;
    this.meter = meter;
  }

  /** The dotted name of a field of a variable, such as "oo_.dr.ys", or nothing. */
  public static String path(Expr expression) {
    if (expression instanceof Expr.Field field) {
      String outer = path(field.target());
      return outer.isEmpty() ? "" : outer + "." + field.name();
    }
    return expression instanceof Expr.Name name ? name.name() : "";
  }

  /** The values that the variable of a for loop takes. */
  public static List<Value> iterations(Value value) {
    if (value instanceof Value.Cells cells && !cells.column()) {
      return cells.items().stream().<Value>map(v -> new Value.Cells(List.of(v), false)).toList();
    }
    Matrix matrix = value.matrix();
    int count = matrix.size() == 0 ? 0 : matrix.columns;
    return IntStream.range(0, count).<Value>mapToObj(matrix::column).toList();
  }

  static int count(Value value) {
    if (value instanceof Value.Cells cells) {
      return cells.items().size();
    }
    if (value instanceof Value.Chars chars) {
      return chars.text().length();
    }
    return value instanceof Matrix matrix ? matrix.size() : 1;
  }

  void charge(double steps) {
    meter.accept(steps);
  }

  /** Returns the value, which is never an unknown one. */
  public Value evaluate(Expr expression) {
    try {
      if (++depth > DEEPEST) {
        throw new Unevaluated("it passes the limit on nesting");
      }
      Value value = compute(expression).known();
      charge(1 + (expression instanceof Expr.Name ? 0 : count(value) / 4.0));
      return value;
    } finally {
      depth--;
    }
  }

  private Value compute(Expr expression) {
    if (expression instanceof Expr.Literal literal) {
      return Matrix.of(literal.value());
    } else if (expression instanceof Expr.Quoted quoted) {
      return new Value.Chars(quoted.text());
    } else if (expression instanceof Expr.Name name) {
      return name(name.name());
    } else if (expression instanceof Expr.Call call) {
      return call(call);
    } else if (expression instanceof Expr.Field field) {
      return field(field);
    } else if (expression instanceof Expr.Unary unary) {
      return unary(unary.operator(), evaluate(unary.operand()));
    } else if (expression instanceof Expr.Chain chain) {
      return chain(chain);
    } else if (expression instanceof Expr.Range range) {
      return Operators.range(
          evaluate(range.from()).scalar(),
          evaluate(range.step()).scalar(),
          evaluate(range.to()).scalar());
    } else if (expression instanceof Expr.Grid grid) {
      return grid(grid);
    }
    Map<String, Value> captured = new HashMap<>();
    for (String name : expression.names(new HashSet<>())) {
      charge(4);
      Optional.ofNullable(scope.variable(name)).ifPresent(value -> captured.put(name, value));
    }
    return new Value.Closure((Expr.Lambda) expression, captured);
  }

  private Value name(String name) {
    if (name.equals(":")) {
      return new Value.Chars(name);
    }
    if (name.equals("end") && end >= 0) {
      return Matrix.of(end);
    }
    Value value = scope.variable(name);
    return value != null ? value : function(name, List.of());
  }

  private Value function(String name, List<Expr> expressions) {
    if (name.equals(MatlabStatements.UNREADABLE)) {
      throw new Unevaluated("Quintic cannot read it as MATLAB");
    }
    List<Value> arguments = all(expressions);
    Value result = scope.call(name, arguments);
    if (result == null) {
      boolean cubic = name.equals("inv") || name.equals("det") || name.equals("chol");
      charge(cubic && !arguments.isEmpty() ? Math.pow(count(arguments.get(0)), 1.5) / 20 : 0);
      result = Builtins.call(scope.ignoresCase() ? name.toLowerCase(Locale.ROOT) : name, arguments);
    }
    if (result == null) {
      throw new Unevaluated(
          expressions.isEmpty()
              ? "'" + Line.excerpt(name) + "' has no value there"
              : "it calls " + Line.excerpt(name) + ", which Quintic does not evaluate");
    }
    return result;
  }

  private List<Value> all(List<Expr> expressions) {
    List<Value> values = new ArrayList<>();
    for (Expr expression : expressions) {
      values.add(evaluate(expression));
      charge(count(values.get(values.size() - 1)) / 4.0);
    }
    return values;
  }

  private Value field(Expr.Field field) {
    String path = path(field);
    Scope.Numbers numbers = scope.numbers(path);
    if (numbers != null) {
      return Matrix.build(numbers.rows(), numbers.columns(), numbers::get);
    }
    Value value = scope.field(path);
    if (value == null && evaluate(field.target()) instanceof Value.Struct struct) {
      value = struct.fields().get(field.name());
    }
    if (value == null) {
      throw new Unevaluated("the field '" + Line.excerpt(field.name()) + "' has no value there");
    }
    return value;
  }

  /** Evaluates indices into an array of the given shape, which gives "end" its meaning. */
  Selection select(int rows, int columns, List<Expr> indices) {
    int outer = end;
    try {
      List<Value> values = new ArrayList<>();
      for (int i = 0; i < indices.size(); i++) {
        end = indices.size() == 1 ? rows * columns : i == 0 ? rows : columns;
        values.addAll(all(List.of(indices.get(i))));
      }
      Selection selection = new Selection(rows, columns, values);
      charge(selection.positions.length / 4.0);
      return selection;
    } finally {
      end = outer;
    }
  }

  Selection select(Value.Cells cells, List<Expr> indices) {
    int size = cells.items().size();
    return select(cells.column() ? size : 1, cells.column() ? 1 : size, indices);
  }

  private Value call(Expr.Call call) {
    if (call.target() instanceof Expr.Name name && scope.variable(name.name()) == null) {
      return function(name.name(), call.arguments());
    }
    Scope.Numbers numbers = scope.numbers(path(call.target()));
    if (numbers != null) {
      return select(numbers.rows(), numbers.columns(), call.arguments()).read(numbers::get);
    }
    Value target = evaluate(call.target());
    if (target instanceof Value.Closure closure) {
      return apply(closure, all(call.arguments()));
    }
    if (target instanceof Value.Cells cells) {
      int[] positions = select(cells, call.arguments()).inside().positions;
      Operators.requireFit(!call.braces() || positions.length == 1);
      List<Value> items = Arrays.stream(positions).mapToObj(cells.items()::get).toList();
      return call.braces() ? items.get(0) : new Value.Cells(items, cells.column());
    }
    Matrix matrix = target.matrix();
    Operators.requireFit(!call.braces());
    return select(matrix.rows, matrix.columns, call.arguments())
        .read(matrix::get)
        .asLogical(matrix.logical);
  }

  private Value apply(Value.Closure closure, List<Value> arguments) {
    List<String> parameters = closure.lambda().parameters();
    if (parameters.size() != arguments.size()) {
      throw new Unevaluated("it calls a function with the wrong number of arguments");
    }
    Evaluator inner =
        new Evaluator(
            name ->
                parameters.contains(name)
                    ? arguments.get(parameters.indexOf(name))
                    : closure.captured().get(name),
            meter);
    inner.depth = depth;
    return inner.evaluate(closure.lambda().body());
  }

  private static Value unary(String operator, Value operand) {
    if (operand instanceof Value.Cells cells && operator.equals("'")) {
      return new Value.Cells(cells.items(), !cells.column());
    }
    Matrix matrix = operand.matrix();
    return switch (operator) {
      case "-" -> matrix.map(x -> -x);
      case "~" -> matrix.map(x -> x == 0 ? 1 : 0).asLogical(true);
      case "'" -> matrix.transpose();
      default -> matrix.asLogical(false);
    };
  }

  private Value chain(Expr.Chain chain) {
    Matrix value = evaluate(chain.operands().get(0)).matrix();
    for (int i = 0; i < chain.operators().size(); i++) {
      String operator = chain.operators().get(i);
      boolean lazy = operator.equals("&&") || operator.equals("||");
      if (lazy && value.holds() == operator.equals("||")) {
        return Matrix.of(operator.equals("||"));
      }
      Matrix operand = evaluate(chain.operands().get(i + 1)).matrix();
      charge(Operators.cost(operator, value, operand));
      value = lazy ? Matrix.of(operand.holds()) : Operators.apply(operator, value, operand);
      charge(value.size() / 4.0);
    }
    return value;
  }

  private Value grid(Expr.Grid grid) {
    if (grid.cell()) {
      List<Value> items = all(grid.parts());
      Operators.requireFit(grid.rows().size() <= 1 || grid.rows().size() == items.size());
      return new Value.Cells(items, grid.rows().size() > 1);
    }
    List<Value> rows = new ArrayList<>();
    for (List<Expr> row : grid.rows()) {
      rows.add(Operators.join(all(row), false));
    }
    return Operators.join(rows, true);
  }
}
