package dev.quintic.processor.internal.read;

import dev.quintic.processor.internal.report.Message;
import dev.quintic.processor.internal.syntax.Syntax;
import dev.quintic.processor.internal.syntax.Syntax.Kind;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Runs initialisers, blocks and constructors in Java's order (JLS 12.4.2 and 12.5), to learn what
 * they leave in the arrays that they change. Those that mention no such array are passed over.
 */
final class Construction extends Evaluation {
  private final Set<String> followed;
  private final Map<String, Syntax> steps;
  private final Set<String> done = new HashSet<>();
  private final Map<String, Value> fields = new HashMap<>();

  /** Takes the steps in their order, and the fields among them whose values it is to follow. */
  Construction(Interpreter interpreter, Map<String, Syntax> steps, Set<String> followed) {
    super(interpreter);
    this.steps = steps;
    this.followed = followed;
  }

  /** A field's value at the end, or just after its initialiser. Nothing if the code is too hard. */
  Optional<Value> run(String wanted, boolean stopThere) {
    try {
      for (Map.Entry<String, Syntax> step : steps.entrySet()) {
        String key = step.getKey();
        Syntax body = step.getValue();
        if (followed.contains(key)) {
          fields.put(key, evaluate(body));
        } else if (!Collections.disjoint(
            interpreter.lineage.fieldsOf(List.of(body), false), followed)) {
          run(key, body);
        }
        done.add(key);
        if (stopThere && key.equals(wanted)) {
          break;
        }
      }
      return Optional.ofNullable(fields.get(wanted)).map(jumps.state::snapshot);
    } catch (Mistake tooHard) {
      return Optional.empty();
    }
  }

  private void run(String key, Syntax body) {
    if (body.kind() != Kind.FUNCTION) {
      execute(body);
    } else if (interpreter.lineage.setUp.runs(key)) {
      invoke(body, Map.of(), List.of());
    } else {
      throw new Mistake(body, Message.UNSUPPORTED, "a constructor that may not be the one to run");
    }
  }

  @Override
  Value field(Syntax node) {
    String key = node.text();
    if (steps.containsKey(key) && !done.contains(key)) {
      throw new Mistake(node, Message.EARLY_READ, node.name());
    }
    Value value = interpreter.symbols.containsKey(key) ? null : fields.get(key);
    return value != null && interpreter.lineage.isFinal(key) ? value : super.field(node);
  }

  @Override
  Value call(Syntax call, List<Value> arguments) {
    helperValues.clear(); // Here a helper's result may change from one call to the next.
    return call.member().equals(SetUp.CONSTRUCTOR)
        ? Value.Truth.FALSE
        : super.call(call, arguments);
  }
}
