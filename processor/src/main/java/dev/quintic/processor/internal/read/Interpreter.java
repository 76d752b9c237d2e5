package dev.quintic.processor.internal.read;

import dev.quintic.internal.spi.Description.OpaqueInfo;
import dev.quintic.internal.spi.Formula;
import dev.quintic.internal.spi.ModelCode;
import dev.quintic.internal.spi.Op;
import dev.quintic.processor.internal.syntax.Syntax;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.lang.model.element.ExecutableElement;

/**
 * Runs a model's methods with symbols in its fields. Integers and flags are computed, so loops
 * unroll and helpers are filled in, and what is left is a formula. Whatever it does not evaluate as
 * the language specification says is a {@link Mistake}.
 */
final class Interpreter {
  final Lineage lineage;
  final Constants constants;

  /** The value of each field that has a role, by class#name. */
  final Map<String, Value> symbols = new HashMap<>();

  final List<OpaqueInfo> opaques = new ArrayList<>();

  /** Where the baselines of the exogenous variables start among the parameters. */
  int firstBaseline;

  private boolean sawEq;
  private boolean slow;

  Interpreter(Lineage lineage) {
    this.lineage = lineage;
    constants = new Constants(this, lineage);
  }

  /** Evaluates an expression that needs no local variable. */
  Value evaluate(Syntax expression) {
    Evaluation run = new Evaluation(this);
    Value value = run.evaluate(expression);
    return run.jumps.state.snapshot(value);
  }

  /** Calls a method of the model, as its most derived class has it. */
  Value call(ExecutableElement method, Value... arguments) {
    Evaluation run = new Evaluation(this);
    Value value = run.call(lineage.callOf(method), List.of(arguments));
    sawEq = run.sawEq;
    slow = run.stepsSaved > ModelCode.MOST_REPEATED;
    return run.jumps.state.snapshot(value).map("", List.of(), (element, at) -> element.known());
  }

  /** Whether eq was called in the last call. */
  boolean sawEq() {
    return sawEq;
  }

  /** Whether Java would take long over the last call. */
  boolean wasSlow() {
    return slow;
  }

  Value opaque(Syntax call, List<Value> arguments) {
    OpaqueInfo info =
        new OpaqueInfo(lineage.bodies.binaryName(call.owner()), call.name(), arguments.size());
    if (!opaques.contains(info)) {
      opaques.add(info);
    }
    return new Value.Real(
        Formula.opaque(
            opaques.indexOf(info), arguments.stream().map(a -> Formulas.of(a, call)).toList()));
  }

  Formula atRest(Formula formula) {
    return formula.mapLeaves(
        leaf ->
            switch (leaf.op()) {
              case VARIABLE -> Formula.leaf(Op.STEADY, leaf.index(), 0);
              case SHOCK -> Formula.number(0);
              case EXOGENOUS -> Formula.leaf(Op.PARAMETER, firstBaseline + leaf.index(), 0);
              default -> leaf;
            });
  }
}
