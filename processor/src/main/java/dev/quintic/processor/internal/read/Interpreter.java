package dev.quintic.processor.internal.read;

import dev.quintic.internal.Text;
import dev.quintic.internal.spi.Description.OpaqueInfo;
import dev.quintic.internal.spi.Formula;
import dev.quintic.internal.spi.Op;
import dev.quintic.processor.internal.read.Value.Items;
import dev.quintic.processor.internal.read.Value.Real;
import dev.quintic.processor.internal.read.Value.Truth;
import dev.quintic.processor.internal.read.Value.Whole;
import dev.quintic.processor.internal.report.Message;
import dev.quintic.processor.internal.syntax.Syntax;
import dev.quintic.processor.internal.syntax.Syntax.Kind;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs a model's methods with symbols in its fields. Integers and flags are computed, so loops
 * unroll and helpers are filled in, and what is left is a formula.
 */
final class Interpreter {
  private static final int MOST_STEPS = 20_000_000;
  private static final int LONGEST_ARRAY = 1_000_000;

  /** The value of each field that has a role, by class#name. */
  final Map<String, Value> symbols = new HashMap<>();

  final List<OpaqueInfo> opaques = new ArrayList<>();

  /** Where the baselines of the exogenous variables start among the parameters. */
  int firstBaseline;

  private final Lineage lineage;
  private final Deque<String> running = new ArrayDeque<>();

  /** Helpers that use one another twice would otherwise take exponential time to read. */
  private final IdentityHashMap<Syntax, Value> helperValues = new IdentityHashMap<>();

  private int steps;
  private boolean sawEq;

  /** Inside a branch that depends on symbols: the arrays made there, which alone may be changed. */
  private @Nullable Set<List<Value>> madeInBranch;

  Interpreter(Lineage lineage) {
    this.lineage = lineage;
  }

  /** Evaluates a field's initialiser. */
  Value evaluate(Syntax initialiser) {
    reset();
    return evaluate(initialiser, new HashMap<>());
  }

  /** Calls a method of the model, as its most derived class has it. */
  Value call(String qualifiedKey, boolean overridable, Value... arguments) {
    reset();
    Syntax call =
        new Syntax(
            overridable ? Kind.VIRTUAL_CALL : Kind.CALL, qualifiedKey, false, List.of(), null);
    return call(call, List.of(arguments));
  }

  /** Whether eq was called in the last call. */
  boolean sawEq() {
    return sawEq;
  }

  private void reset() {
    running.clear();
    helperValues.clear();
    steps = 0;
    sawEq = false;
    madeInBranch = null;
  }

  static Value asReal(Value value) {
    return value instanceof Whole whole ? Value.of((double) whole.value()) : value;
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

  void countStep(Syntax place) {
    if (++steps > MOST_STEPS) {
      throw new Mistake(
          place,
          Message.TOO_LONG,
          running.isEmpty() ? "this value" : running.getLast().replaceAll(".*#|\\(.*", ""));
    }
  }

  Value evaluate(Syntax node, Map<String, Value> locals) {
    countStep(node);
    Value value =
        switch (node.kind()) {
          case INTEGER -> new Whole(Long.parseLong(node.text()));
          case REAL -> Value.of(Double.parseDouble(node.text()));
          case BOOLEAN -> new Truth(Boolean.parseBoolean(node.text()));
          case LOCAL ->
              Optional.ofNullable(locals.get(node.text()))
                  .orElseThrow(
                      () ->
                          new Mistake(
                              node,
                              Message.UNSUPPORTED,
                              "'" + node.text() + "' before it has a value"));
          case NAME -> new Value.Name(node.text());
          case FIELD -> field(node);
          case CALL, VIRTUAL_CALL -> call(node, all(node.children(), locals));
          case OPERATOR -> operator(node, locals);
          case CONDITIONAL ->
              conditional(
                  node,
                  locals,
                  () -> evaluate(node.child(1), locals),
                  () -> evaluate(node.child(2), locals));
          case TRUNCATE -> truncate(evaluate(node.child(0), locals), node);
          case INDEX -> {
            Items array = array(node.child(0), locals);
            yield array.items().get(index(array, node, locals));
          }
          case LENGTH -> new Whole(array(node.child(0), locals).items().size());
          case NEW_ARRAY -> newArray(node, all(node.children(), locals));
          case ARRAY -> new Items(all(node.children(), locals), "");
          case FUNCTION -> new Value.Closure(node, new HashMap<>(locals));
          case ASSIGN, ASSIGN_AFTER -> assign(node, locals);
          case EMPTY -> new Truth(false);
          case UNRESOLVED -> throw unresolved(node, locals);
          default -> throw new Mistake(node, Message.UNSUPPORTED, node.text());
        };
    if (madeInBranch != null
        && value instanceof Items made
        && (node.kind() == Kind.NEW_ARRAY || node.kind() == Kind.ARRAY)) {
      madeInBranch.add(made.items());
    }
    return node.real() ? asReal(value) : value;
  }

  private List<Value> all(List<Syntax> nodes, Map<String, Value> locals) {
    List<Value> values = new ArrayList<>();
    nodes.forEach(node -> values.add(evaluate(node, locals)));
    return values;
  }

  private Mistake unresolved(Syntax node, Map<String, Value> locals) {
    // A call also fails to resolve when an argument does, and then that is the mistake.
    all(node.children(), locals);
    Set<String> known = new TreeSet<>(locals.keySet());
    symbols.keySet().forEach(key -> known.add(key.substring(key.indexOf('#') + 1)));
    if (!node.text().endsWith("()")) {
      return new Mistake(
          node, Message.UNDECLARED_NAME, node.text(), Text.suggestion(node.text(), known));
    }
    String function = node.text().replace("()", "");
    return known.contains(function)
        ? new Mistake(node, Message.TIME_INDEX, function)
        : new Mistake(node, Message.UNDECLARED_NAME, node.text(), Library.advice(function));
  }

  private Value operator(Syntax node, Map<String, Value> locals) {
    Supplier<Value> second = () -> evaluate(node.child(1), locals);
    return switch (node.text()) {
      case "CONDITIONAL_AND" -> conditional(node, locals, second, () -> new Truth(false));
      case "CONDITIONAL_OR" -> conditional(node, locals, () -> new Truth(true), second);
      default ->
          node.children().size() == 1
              ? Arithmetic.unary(node.text(), evaluate(node.child(0), locals), node)
              : Arithmetic.binary(node.text(), evaluate(node.child(0), locals), second.get(), node);
    };
  }

  private Value conditional(
      Syntax node, Map<String, Value> locals, Supplier<Value> ifTrue, Supplier<Value> ifFalse) {
    Value condition = evaluate(node.child(0), locals);
    if (condition instanceof Truth truth) {
      return truth.value() ? ifTrue.get() : ifFalse.get();
    }
    node.children()
        .subList(1, node.children().size())
        .forEach(
            branch ->
                branch.walk(
                    inner -> {
                      if (inner.kind() == Kind.ASSIGN || inner.kind() == Kind.ASSIGN_AFTER) {
                        throw new Mistake(
                            inner,
                            Message.UNSUPPORTED,
                            "an assignment inside a conditional expression");
                      }
                    }));
    return Arithmetic.choose(condition, inBranch(ifTrue), inBranch(ifFalse), node);
  }

  /** Runs one of two branches that are both run, and so must not see each other's changes. */
  <T> T inBranch(Supplier<T> branch) {
    Set<List<Value>> outer = madeInBranch;
    madeInBranch = Collections.newSetFromMap(new IdentityHashMap<>());
    T result = branch.get();
    madeInBranch = outer;
    return result;
  }

  private static Value truncate(Value value, Syntax node) {
    Formula formula = Arithmetic.formula(value, node);
    if (formula.op() != Op.NUMBER) {
      throw new Mistake(node, Message.NOT_CONSTANT, "A whole number", "parameters or variables");
    }
    return new Whole((long) formula.value());
  }

  Items array(Syntax node, Map<String, Value> locals) {
    if (evaluate(node, locals) instanceof Items array) {
      return array;
    }
    if (node.kind() == Kind.FIELD && node.real()) {
      throw new Mistake(node, Message.TIME_INDEX, node.name());
    }
    throw new Mistake(
        node, Message.UNSUPPORTED, "a collection or an unfilled row where an array belongs");
  }

  private int index(Items array, Syntax access, Map<String, Value> locals) {
    int index = Arithmetic.whole(evaluate(access.child(1), locals), access, "An index");
    if (index < 0 || index >= array.items().size()) {
      throw new Mistake(access, Message.INDEX_RANGE, index, array.items().size());
    }
    return index;
  }

  private Value newArray(Syntax node, List<Value> lengths) {
    if (lengths.isEmpty()) {
      return new Whole(0);
    }
    int length = Arithmetic.whole(lengths.get(0), node, "The length of an array");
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

  private Value assign(Syntax node, Map<String, Value> locals) {
    Syntax target = node.child(0);
    if (node.assignedField().isPresent()) {
      throw new Mistake(node, Message.SIDE_EFFECT, node.assignedField().get().name());
    }
    Items array = target.kind() == Kind.INDEX ? array(target.child(0), locals) : null;
    int index = array == null ? 0 : index(array, target, locals);
    if (array != null && !array.field().isEmpty()) {
      throw new Mistake(node, Message.SIDE_EFFECT, array.field());
    }
    if (array != null && madeInBranch != null && !madeInBranch.contains(array.items())) {
      throw new Mistake(
          node,
          Message.UNSUPPORTED,
          "a condition on parameters or variables around an array's assignment, where ?: would do");
    }
    boolean compound = !node.text().isEmpty();
    Value old =
        array != null
            ? array.items().get(index)
            : compound || target.kind() != Kind.LOCAL ? evaluate(target, locals) : new Whole(0);
    Value value = evaluate(node.child(1), locals);
    if (compound) {
      value = Arithmetic.binary(node.text(), target.real() ? asReal(old) : old, value, node);
      value = target.real() ? value : truncate(value, node);
    }
    if (array == null) {
      locals.put(target.text(), value);
    } else {
      array.items().set(index, value);
    }
    return node.kind() == Kind.ASSIGN_AFTER ? old : value;
  }

  private Value field(Syntax node) {
    Value symbol = symbols.get(node.text());
    if (symbol != null) {
      return symbol;
    }
    Syntax initialiser =
        lineage
            .constantInitialiser(node)
            .orElseThrow(() -> new Mistake(node, Message.UNMARKED_FIELD, node.name()));
    return within(node, () -> evaluate(initialiser, new HashMap<>()))
        .map(
            node.name(),
            List.of(),
            (element, at) -> {
              if (element instanceof Real real && real.formula().op() != Op.NUMBER) {
                throw new Mistake(node, Message.UNMARKED_FIELD, node.name());
              }
              return element;
            });
  }

  private Value call(Syntax call, List<Value> arguments) {
    if (Library.has(call)) {
      sawEq |= call.name().equals("eq");
      return new Library(this, call, arguments).apply();
    }
    Syntax method =
        lineage.method(call).orElseThrow(() -> new Mistake(call, Message.OPAQUE_CALL, call.name()));
    if (method.kind() == Kind.OPAQUE) {
      OpaqueInfo info =
          new OpaqueInfo(lineage.bodies.binaryName(call.owner()), call.name(), arguments.size());
      if (!opaques.contains(info)) {
        opaques.add(info);
      }
      return new Real(
          Formula.opaque(
              opaques.indexOf(info),
              arguments.stream().map(a -> Arithmetic.formula(a, call)).toList()));
    }
    Value known = arguments.isEmpty() ? helperValues.get(method) : null;
    if (known != null) {
      return known;
    }
    Value value = within(call, () -> invoke(method, Map.of(), arguments));
    if (arguments.isEmpty() && value instanceof Real) {
      helperValues.put(method, value);
    }
    return value;
  }

  private Value within(Syntax member, Supplier<Value> body) {
    String key = member.kind() + " " + member.text();
    if (running.contains(key)) {
      throw new Mistake(member, Message.RECURSION, member.name());
    }
    running.push(key);
    Value value = body.get();
    running.pop();
    return value;
  }

  Value invoke(Syntax function, Map<String, Value> outer, List<Value> arguments) {
    Map<String, Value> locals = new HashMap<>(outer);
    String[] names = function.text().split(",", -1);
    for (int i = 0; i < arguments.size(); i++) {
      locals.put(names[i], arguments.get(i));
    }
    return new Statements(this, locals).run(function.child(0));
  }
}
