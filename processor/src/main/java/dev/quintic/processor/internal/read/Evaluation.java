package dev.quintic.processor.internal.read;

import dev.quintic.internal.Text;
import dev.quintic.processor.internal.read.Value.Items;
import dev.quintic.processor.internal.read.Value.Real;
import dev.quintic.processor.internal.read.Value.Truth;
import dev.quintic.processor.internal.read.Value.Unknown;
import dev.quintic.processor.internal.read.Value.Whole;
import dev.quintic.processor.internal.report.Message;
import dev.quintic.processor.internal.syntax.Syntax;
import dev.quintic.processor.internal.syntax.Syntax.Kind;
import dev.quintic.processor.internal.syntax.Type;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;

/**
 * One run of a method or initialiser, with Java's order of evaluation. Every result is converted to
 * its expression's type, so that an int wraps and a float rounds where Java's would.
 */
class Evaluation {
  private static final int MOST_STEPS = 20_000_000;
  private static final int LONGEST_ARRAY = 1_000_000;

  final Interpreter interpreter;
  final Jumps jumps = new Jumps();
  final Arithmetic arithmetic = new Arithmetic();

  /** Helpers that use one another twice would otherwise take exponential time to read. */
  final IdentityHashMap<Syntax, Helper> helperValues = new IdentityHashMap<>();

  int stepsLeft = MOST_STEPS;
  boolean sawEq;

  /** The steps that Java would take on top of those here, since it remembers no helper's value. */
  double stepsSaved;

  record Helper(Value value, double steps) {}

  private final Statements statements = new Statements(this, jumps);
  private final Deque<String> running = new ArrayDeque<>();

  Evaluation(Interpreter interpreter) {
    this.interpreter = interpreter;
  }

  private void countStep(Syntax place) {
    if (--stepsLeft < 0) {
      throw new Mistake(
          place,
          Message.TOO_LONG,
          running.isEmpty() ? "this value" : running.getLast().replaceAll(".*#|\\(.*", ""));
    }
  }

  void execute(Syntax statement) {
    countStep(statement);
    statements.execute(statement);
  }

  Value evaluate(Syntax node) {
    countStep(node);
    Value value =
        switch (node.kind()) {
          case INTEGER -> new Whole(Long.parseLong(node.text()));
          case REAL -> Value.of(Double.parseDouble(node.text()));
          case BOOLEAN -> new Truth(Boolean.parseBoolean(node.text()));
          case NAME -> new Value.Name(node.text());
          case LOCAL -> local(node);
          case FIELD -> field(node);
          case CALL, VIRTUAL_CALL -> call(node, all(node.children()));
          case OPERATOR -> operator(node);
          case CONDITIONAL ->
              conditional(node, () -> as(node, node.child(1)), () -> as(node, node.child(2)));
          case SWITCH_VALUE -> statements.choice(node);
          case CAST ->
              arithmetic.cast(evaluate(node.child(0)), node.child(0).type(), node.type(), node);
          case INDEX -> {
            Items array = array(node.child(0));
            int index = index(array, node);
            yield jumps.state.items(array).get(index);
          }
          case LENGTH -> new Whole(array(node.child(0)).items().size());
          case NEW_ARRAY -> newArray(node, all(node.children()));
          case ARRAY -> {
            Type type = node.text().isEmpty() ? Type.UNKNOWN : Type.valueOf(node.text());
            yield new Items(
                all(node.children()).stream().map(v -> kept(v, type, node)).toList(), "");
          }
          case FUNCTION -> new Value.Closure(node, new HashMap<>(jumps.state.locals));
          case ASSIGN, ASSIGN_AFTER -> assign(node);
          case EMPTY -> Truth.FALSE;
          case UNRESOLVED -> throw unresolved(node);
          default -> throw new Mistake(node, Message.UNSUPPORTED, node.text());
        };
    return arithmetic.widen(value.known(), node.type(), node).known();
  }

  Value condition(Syntax node) {
    return arithmetic.widen(evaluate(node), Type.BOOLEAN, node);
  }

  /** The value of an operand, in the type of the whole expression. */
  private Value as(Syntax whole, Syntax operand) {
    return arithmetic.widen(evaluate(operand), whole.type(), whole);
  }

  /** A value as a variable of this type holds it. A double is made of it when it is read. */
  private Value kept(Value value, Type type, Syntax place) {
    return type == Type.DOUBLE ? value : arithmetic.widen(value, type, place);
  }

  private List<Value> all(List<Syntax> nodes) {
    List<Value> values = new ArrayList<>();
    nodes.forEach(node -> values.add(evaluate(node)));
    return values;
  }

  private Value local(Syntax node) {
    Value value = jumps.state.locals.get(node.text());
    if (value == null) {
      throw new Mistake(node, Message.UNSUPPORTED, "'" + node.text() + "' before it has a value");
    }
    return value;
  }

  Value field(Syntax node) {
    Value symbol = interpreter.symbols.get(node.text());
    return symbol != null ? symbol : interpreter.constants.read(node);
  }

  private Mistake unresolved(Syntax node) {
    // A call also fails to resolve when an argument does, and then that is the mistake.
    all(node.children());
    Set<String> known = new TreeSet<>(jumps.state.locals.keySet());
    interpreter.symbols.keySet().forEach(key -> known.add(key.substring(key.indexOf('#') + 1)));
    if (!node.text().endsWith("()")) {
      return new Mistake(
          node, Message.UNDECLARED_NAME, node.text(), Text.suggestion(node.text(), known));
    }
    String function = node.text().replace("()", "");
    return known.contains(function)
        ? new Mistake(node, Message.TIME_INDEX, function)
        : new Mistake(node, Message.UNDECLARED_NAME, node.text(), Library.advice(function));
  }

  private Value operator(Syntax node) {
    return switch (node.text()) {
      case "CONDITIONAL_AND" ->
          conditional(node, () -> condition(node.child(1)), () -> Truth.FALSE);
      case "CONDITIONAL_OR" -> conditional(node, () -> Truth.TRUE, () -> condition(node.child(1)));
      default -> arithmetic.apply(node, all(node.children()));
    };
  }

  private Value conditional(Syntax node, Supplier<Value> ifTrue, Supplier<Value> ifFalse) {
    return jumps.branch(condition(node.child(0)), ifTrue, ifFalse, node);
  }

  Items array(Syntax node) {
    if (evaluate(node) instanceof Items array) {
      return array;
    }
    if (node.kind() == Kind.FIELD && node.real()) {
      throw new Mistake(node, Message.TIME_INDEX, node.name());
    }
    throw new Mistake(
        node, Message.UNSUPPORTED, "a collection or an unfilled row where an array belongs");
  }

  private int index(Items array, Syntax access) {
    int index = Formulas.whole(evaluate(access.child(1)), access, "An index");
    if (index < 0 || index >= array.items().size()) {
      throw new Mistake(access, Message.INDEX_RANGE, index, array.items().size());
    }
    return index;
  }

  private Value newArray(Syntax node, List<Value> lengths) {
    if (lengths.isEmpty()) {
      return node.text().equals(Type.OTHER.name())
          ? new Unknown(new Mistake(node, Message.UNSUPPORTED, "an unfilled row or element"))
          : new Whole(0);
    }
    int length = Formulas.whole(lengths.get(0), node, "The length of an array");
    if (length < 0 || length > LONGEST_ARRAY) {
      throw new Mistake(node, Message.UNSUPPORTED, "an array of length " + length);
    }
    List<Value> items = new ArrayList<>();
    for (int i = 0; i < length; i++) {
      countStep(node);
      items.add(newArray(node, lengths.subList(1, lengths.size())));
    }
    return new Items(items, "");
  }

  Value assign(Syntax node) {
    Syntax target = node.child(0);
    if (target.kind() == Kind.FIELD) {
      throw new Mistake(node, Message.SIDE_EFFECT, target.name());
    }
    Items array = target.kind() == Kind.INDEX ? array(target.child(0)) : null;
    if (array != null && !array.field().isEmpty()) {
      throw new Mistake(node, Message.SIDE_EFFECT, array.field());
    }
    int index = array == null ? 0 : index(array, target);
    boolean compound = !node.text().isEmpty();
    Value old = Truth.FALSE;
    if (array != null && compound) {
      old = arithmetic.widen(jumps.state.items(array).get(index).known(), target.type(), target);
    } else if (array == null && (compound || target.kind() != Kind.LOCAL)) {
      old = evaluate(target);
    }
    Value given = evaluate(node.child(1));
    Value value =
        compound ? arithmetic.apply(node, List.of(old, given)) : kept(given, target.type(), node);
    if (array == null) {
      jumps.state.locals.put(target.text(), value);
    } else {
      jumps.state.set(array, index, value);
    }
    return node.kind() == Kind.ASSIGN_AFTER ? old : value;
  }

  Value call(Syntax call, List<Value> arguments) {
    if (Library.has(call)) {
      sawEq |= call.name().equals("eq");
      return new Library(this, call, arguments).apply();
    }
    Syntax method =
        interpreter
            .lineage
            .method(call)
            .orElseThrow(() -> new Mistake(call, Message.OPAQUE_CALL, call.name()));
    if (method.kind() == Kind.OPAQUE) {
      return interpreter.opaque(call, arguments);
    }
    Helper known = arguments.isEmpty() ? helperValues.get(method) : null;
    if (known != null) {
      stepsSaved += known.steps();
      return known.value();
    }
    String key = call.kind() + " " + call.text();
    if (running.contains(key)) {
      throw new Mistake(call, Message.RECURSION, call.name());
    }
    running.push(key);
    try {
      double before = stepsSaved - stepsLeft;
      Value value = invoke(method, Map.of(), arguments);
      if (arguments.isEmpty() && value instanceof Real) {
        helperValues.put(method, new Helper(value, stepsSaved - stepsLeft - before));
      }
      return value;
    } finally {
      running.pop();
    }
  }

  Value invoke(Syntax function, Map<String, Value> outer, List<Value> arguments) {
    Map<String, Value> callers = jumps.state.locals;
    jumps.state.locals = new HashMap<>(outer);
    String[] names = function.text().split(",", -1);
    for (int i = 0; i < arguments.size(); i++) {
      jumps.state.locals.put(names[i], arguments.get(i));
    }
    int mark = jumps.mark();
    try {
      execute(function.child(0));
      return jumps.land(Statements.RETURN, mark, function.child(0)).known();
    } finally {
      jumps.state.locals = callers;
    }
  }
}
