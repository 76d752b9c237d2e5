package dev.quintic.processor.internal.read;

import dev.quintic.internal.spi.Formula;
import dev.quintic.internal.spi.Op;
import dev.quintic.processor.internal.syntax.Syntax;
import dev.quintic.processor.internal.syntax.Syntax.Kind;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Runs steady-state methods to see which elements of arrays they assign. Those methods may hold any
 * Java, so what cannot be read has some unknown value, and may assign all that it mentions.
 */
final class Assignments extends Evaluation {
  private static final int MOST_STEPS = 1_000_000;
  private static final int ANY_INDEX = -1;
  private static final Value ANY_VALUE = new Value.Real(Formula.leaf(Op.PARAMETER, 0, 0));

  private record Target(String field, List<Integer> indices) {}

  private final Set<Target> targets = new HashSet<>();

  private Assignments(Interpreter interpreter) {
    super(interpreter);
    stepsLeft = MOST_STEPS;
  }

  /** What these methods assign when they run. */
  static Assignments byRunning(Interpreter interpreter, List<Syntax> methods) {
    Assignments found = new Assignments(interpreter);
    int opaques = interpreter.opaques.size();
    methods.forEach(method -> found.invoke(method, Map.of(), List.of()));
    // The model's opaque functions are those of its equations.
    interpreter.opaques.subList(opaques, interpreter.opaques.size()).clear();
    return found;
  }

  /** What these bodies may assign at all: an index that is no constant could be any. */
  static Assignments byReading(Interpreter interpreter, List<Syntax> bodies) {
    Assignments found = new Assignments(interpreter);
    bodies.forEach(found::claim);
    return found;
  }

  boolean reach(String field, List<Integer> element) {
    return targets.stream()
        .filter(target -> target.field().equals(field))
        .map(Target::indices)
        .anyMatch(
            at ->
                IntStream.range(0, Math.min(at.size(), element.size()))
                    .allMatch(i -> at.get(i) == ANY_INDEX || at.get(i).equals(element.get(i))));
  }

  @Override
  void execute(Syntax statement) {
    try {
      super.execute(statement);
    } catch (Mistake unreadable) {
      passOver(statement);
    }
  }

  @Override
  Value evaluate(Syntax node) {
    try {
      return node.kind() == Kind.FUNCTION ? passOver(node) : super.evaluate(node);
    } catch (Mistake unreadable) {
      return passOver(node);
    }
  }

  @Override
  Value assign(Syntax node) {
    if (node.assignedField().isEmpty()) {
      return super.assign(node);
    }
    note(node, this::evaluate);
    evaluate(node.child(1));
    return ANY_VALUE;
  }

  private Value passOver(Syntax node) {
    claim(node);
    // A local variable that this assigns, or an array that it sees, may now hold anything.
    node.walk(
        part -> {
          Syntax name = part.isAssignment() ? part.child(0).base() : part;
          if (name.kind() == Kind.LOCAL && (part.isAssignment() || !part.type().isPrimitive())) {
            jumps.state.locals.put(name.text(), ANY_VALUE);
          }
        });
    jumps.live = true;
    return ANY_VALUE;
  }

  private void claim(Syntax code) {
    interpreter.lineage.visit(
        List.of(code),
        node -> {
          if (node.assignedField().isPresent()) {
            note(node, this::constant);
          }
        });
  }

  private Value constant(Syntax index) {
    try {
      return interpreter.evaluate(index);
    } catch (Mistake notConstant) {
      return ANY_VALUE;
    }
  }

  private void note(Syntax assignment, Function<Syntax, Value> valueOf) {
    List<Syntax> written = new ArrayList<>();
    for (Syntax part = assignment.child(0); part.kind() == Kind.INDEX; part = part.child(0)) {
      written.add(0, part.child(1));
    }
    List<Integer> indices = new ArrayList<>();
    for (Syntax index : written) {
      indices.add(valueOf.apply(index) instanceof Value.Whole at ? (int) at.value() : ANY_INDEX);
    }
    targets.add(new Target(assignment.child(0).base().text(), indices));
  }
}
