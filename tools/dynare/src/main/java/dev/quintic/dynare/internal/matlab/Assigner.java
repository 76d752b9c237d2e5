package dev.quintic.dynare.internal.matlab;

import dev.quintic.dynare.internal.syntax.Expr;
import dev.quintic.dynare.internal.text.Place;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Works out what an assignment to an element or a field leaves in its variable. */
public final class Assigner {
  private final Scope scope;
  private final Evaluator evaluator;

  /** Reads old values from the scope, and indices with the evaluator. */
  public Assigner(Scope scope, Evaluator evaluator) {
    this.scope = scope;
    this.evaluator = evaluator;
  }

  /** The variable that a target changes, or nothing if it is no target. */
  public static String root(Expr target) {
    boolean nested = target instanceof Expr.Call || target instanceof Expr.Field;
    return nested ? root(target.parts().get(0)) : Evaluator.path(target);
  }

  /** The target up to its first index, such as M_.params in M_.params(2). */
  public static Expr unindexed(Expr target) {
    boolean nested = target instanceof Expr.Call || target instanceof Expr.Field;
    return nested && Evaluator.path(target).isEmpty() ? unindexed(target.parts().get(0)) : target;
  }

  /** Writes the value, which may be unknown, to all the numbers or to those of an index. */
  public void write(Scope.Numbers numbers, Expr target, Value value) {
    Place nowhere = new Place("", 0);
    List<Expr> index =
        target instanceof Expr.Call call ? call.arguments() : List.of(new Expr.Name(":", nowhere));
    Selection selection = evaluator.select(numbers.rows(), numbers.columns(), index).inside();
    if (value instanceof Matrix whole && !(target instanceof Expr.Call)) {
      Operators.requireFit(whole.size() == selection.positions.length);
    }
    evaluator.charge(8.0 * selection.positions.length);
    for (int i = 0; i < selection.positions.length; i++) {
      numbers.set(
          selection.positions[i],
          value instanceof Value.Unknown ? value : Matrix.of(selection.element(value.matrix(), i)));
    }
  }

  /** The new value of the target's variable. An unknown value spoils only its own field. */
  public Value updated(Expr target, Value value) {
    if (target instanceof Expr.Field field) {
      Value old = current(field.target());
      if (old instanceof Value.Unknown) {
        return updated(field.target(), old);
      }
      Map<String, Value> fields = new HashMap<>();
      if (old instanceof Value.Struct struct) {
        evaluator.charge(2.0 * struct.fields().size());
        fields.putAll(struct.fields());
      }
      fields.put(field.name(), value);
      return updated(field.target(), new Value.Struct(fields));
    }
    if (!(target instanceof Expr.Call call)) {
      return value;
    }
    Value old = current(call.target());
    if (call.braces() || old instanceof Value.Cells) {
      throw new Unevaluated("it assigns to a cell");
    }
    Matrix matrix = old == null ? Matrix.build(0, 0, i -> 0) : old.matrix();
    Selection selection = evaluator.select(matrix.rows, matrix.columns, call.arguments());
    Operators.requireFit(selection.positions.length > 0 || value.matrix().size() <= 1);
    evaluator.charge(selection.rows * (double) selection.columns / 4);
    return updated(call.target(), selection.write(matrix, value.matrix()));
  }

  private @Nullable Value current(Expr target) {
    if (target instanceof Expr.Name name) {
      return scope.variable(name.name());
    }
    if (!(target instanceof Expr.Field field)) {
      throw new Unevaluated("it assigns to an array of structures");
    }
    Value outer = current(field.target());
    return outer instanceof Value.Struct struct
        ? struct.fields().get(field.name())
        : outer instanceof Value.Unknown ? outer : null;
  }
}
