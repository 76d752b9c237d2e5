package dev.quintic.processor.internal.read;

import dev.quintic.processor.internal.read.Value.Truth;
import dev.quintic.processor.internal.report.Message;
import dev.quintic.processor.internal.syntax.Syntax;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Runs the statements of one method. Where an {@code if} depends on the model's symbols, both
 * branches run on copies of the local variables, which are then merged into conditional formulas.
 */
final class Statements {
  private enum Flow {
    ON,
    BREAK,
    CONTINUE,
    RETURN
  }

  private final Interpreter interpreter;
  private final Map<String, Value> locals;

  /** The returns that happened only under a condition, in order. */
  private final List<Exit> exits = new ArrayList<>();

  private Value result = new Truth(false);

  private record Exit(Value condition, Value result) {}

  Statements(Interpreter interpreter, Map<String, Value> locals) {
    this.interpreter = interpreter;
    this.locals = locals;
  }

  Value run(Syntax body) {
    execute(body);
    for (int i = exits.size() - 1; i >= 0; i--) {
      result = Arithmetic.choose(exits.get(i).condition(), exits.get(i).result(), result, body);
    }
    return result;
  }

  private Flow execute(Syntax node) {
    interpreter.countStep(node);
    return switch (node.kind()) {
      case BLOCK -> block(node);
      case IF -> branch(node);
      case LOOP -> loop(node);
      case FOR_EACH -> forEach(node);
      case SWITCH -> select(node);
      case BREAK -> Flow.BREAK;
      case CONTINUE -> Flow.CONTINUE;
      case RETURN -> {
        result = interpreter.evaluate(node.child(0), locals);
        yield Flow.RETURN;
      }
      default -> {
        interpreter.evaluate(node, locals);
        yield Flow.ON;
      }
    };
  }

  private Flow block(Syntax node) {
    for (Syntax statement : node.children()) {
      Flow flow = execute(statement);
      if (flow != Flow.ON) {
        return flow;
      }
    }
    return Flow.ON;
  }

  private Flow loop(Syntax node) {
    while (true) {
      if (!(interpreter.evaluate(node.child(0), locals) instanceof Truth truth)) {
        throw new Mistake(
            node, Message.NOT_CONSTANT, "The range of a loop", "parameters or variables");
      }
      Flow flow = truth.value() ? execute(node.child(1)) : Flow.BREAK;
      if (flow == Flow.BREAK || flow == Flow.RETURN) {
        return flow == Flow.RETURN ? flow : Flow.ON;
      }
      execute(node.child(2));
    }
  }

  private Flow forEach(Syntax node) {
    for (Value item : interpreter.array(node.child(0), locals).items()) {
      locals.put(node.text(), item);
      Flow flow = execute(node.child(1));
      if (flow == Flow.BREAK || flow == Flow.RETURN) {
        return flow == Flow.RETURN ? flow : Flow.ON;
      }
    }
    return Flow.ON;
  }

  private Flow select(Syntax node) {
    Value selector = interpreter.evaluate(node.child(0), locals);
    if (selector instanceof Value.Real) {
      throw new Mistake(
          node, Message.NOT_CONSTANT, "The value of a switch", "parameters or variables");
    }
    int first = node.children().size();
    for (int i = 1; i < node.children().size(); i += 2) {
      List<Value> labels = interpreter.array(node.child(i), locals).items();
      if (labels.contains(selector) || labels.isEmpty()) {
        first = i;
      }
      if (labels.contains(selector)) {
        break;
      }
    }
    Flow flow = Flow.ON;
    for (int i = first + 1; i < node.children().size() && flow == Flow.ON; i += 2) {
      flow = execute(node.child(i));
    }
    return flow == Flow.BREAK ? Flow.ON : flow;
  }

  private Flow branch(Syntax node) {
    Value condition = interpreter.evaluate(node.child(0), locals);
    if (condition instanceof Truth truth) {
      return execute(node.child(truth.value() ? 1 : 2));
    }

    Value opposite = Arithmetic.unary("LOGICAL_COMPLEMENT", condition, node);
    Optional<Map<String, Value>> ifTrue = under(condition, node.child(1));
    Optional<Map<String, Value>> ifFalse = under(opposite, node.child(2));
    if (ifTrue.isEmpty() && ifFalse.isEmpty()) {
      result = exits.remove(exits.size() - 1).result();
      return Flow.RETURN;
    }
    Map<String, Value> first = ifTrue.or(() -> ifFalse).orElseThrow();
    Map<String, Value> second = ifFalse.orElse(first);
    first.forEach(
        (name, value) -> {
          Value other = second.getOrDefault(name, value);
          locals.put(
              name, value.equals(other) ? value : Arithmetic.choose(condition, value, other, node));
        });
    return Flow.ON;
  }

  /** Runs a branch, and returns its local variables unless it always returns. */
  private Optional<Map<String, Value>> under(Value condition, Syntax branch) {
    Statements inner = new Statements(interpreter, new HashMap<>(locals));
    Flow flow = interpreter.inBranch(() -> inner.execute(branch));
    if (flow == Flow.BREAK || flow == Flow.CONTINUE) {
      throw new Mistake(
          branch, Message.NOT_CONSTANT, "The range of a loop", "parameters or variables");
    }
    for (Exit exit : inner.exits) {
      exits.add(
          new Exit(
              Arithmetic.choose(condition, exit.condition(), new Truth(false), branch),
              exit.result()));
    }
    if (flow == Flow.RETURN) {
      exits.add(new Exit(condition, inner.result));
      return Optional.empty();
    }
    return Optional.of(inner.locals);
  }
}
