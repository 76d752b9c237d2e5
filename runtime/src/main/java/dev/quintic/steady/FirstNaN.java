package dev.quintic.steady;

import dev.quintic.internal.Text;
import dev.quintic.internal.spi.Description;
import dev.quintic.internal.spi.Formula;
import dev.quintic.internal.spi.Op;
import dev.quintic.model.CompiledModel;
import dev.quintic.model.internal.Binding;
import java.io.IOException;
import java.io.InputStream;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the assignment at which the steady-state methods first lost a finite value. It goes through
 * their stored bodies in order. A field has the value that the real run left in it. A local
 * variable is worked out if it is plain arithmetic outside any loop or branch, and is otherwise
 * passed over.
 */
final class FirstNaN {
  private static final Map<String, Op> OPERATORS =
      Map.of(
          "PLUS",
          Op.ADD,
          "MINUS",
          Op.SUBTRACT,
          "MULTIPLY",
          Op.MULTIPLY,
          "DIVIDE",
          Op.DIVIDE,
          "UNARY_MINUS",
          Op.NEGATE);

  private record Node(String kind, boolean real, String text, List<Node> children) {
    String member() {
      return text.substring(text.indexOf('#') + 1);
    }
  }

  private final Map<String, String> bodies = new HashMap<>();
  private final Set<String> entered = new HashSet<>();
  private final Map<String, Double> fields = new LinkedHashMap<>();
  private String cause = "";

  private FirstNaN() {}

  /** A sentence that names it, given the values after the run and which variables were assigned. */
  static Optional<String> in(
      CompiledModel model, double[] parameters, double[] variables, BitSet assigned) {
    FirstNaN search = new FirstNaN();
    Description description = model.description();
    for (int i = 0; i < parameters.length; i++) {
      search.fields.put(
          description.symbol(Formula.leaf(Op.PARAMETER, i, 0)).field(), parameters[i]);
    }
    assigned.stream()
        .forEach(
            v -> search.fields.put(description.variables().get(v).symbol().field(), variables[v]));
    for (Class<?> type : Binding.lineage(model.type())) {
      try (InputStream in =
          type.getResourceAsStream("/" + type.getName().replace('.', '/') + ".bodies")) {
        new String(in == null ? new byte[0] : in.readAllBytes(), StandardCharsets.UTF_8)
            .lines()
            .map(line -> line.split(" ", 2))
            .forEach(
                line ->
                    search.bodies.put(URLDecoder.decode(line[0], StandardCharsets.UTF_8), line[1]));
      } catch (IOException e) {
        return Optional.empty();
      }
    }
    Optional<String> inMethods =
        model.binding().steadyMethods().stream()
            .flatMap(method -> search.inMethod(method.getName() + "()").stream())
            .findFirst();
    // An assignment that only passes a NaN on may have it from a derived parameter.
    Optional<String> first =
        inMethods.isPresent() && !search.cause.isEmpty()
            ? inMethods
            : search.inDerived(description).or(() -> inMethods);
    return first.map(value -> "The first value that is not finite is " + value + ".");
  }

  private Optional<String> inDerived(Description description) {
    for (Description.ParameterInfo parameter : description.parameters()) {
      String name = parameter.symbol().field();
      String body = bodies.get(name);
      if (parameter.source() == Description.Source.FORMULA && body != null) {
        cause = "";
        Double value = valueOf(parse(body), Map.of());
        if (value != null && !Double.isFinite(value) && !cause.isEmpty()) {
          return Optional.of(describe(name, value));
        }
      }
    }
    return Optional.empty();
  }

  private static Node parse(String body) {
    return parse(List.of(body.split(" ", -1)).iterator());
  }

  private Optional<String> inMethod(String key) {
    String body = bodies.get(key);
    return body == null || !entered.add(key)
        ? Optional.empty()
        : inStatement(parse(body), new HashMap<>(), true);
  }

  private static Node parse(Iterator<String> words) {
    String[] word = words.next().split(":", -1);
    List<Node> children = new ArrayList<>();
    while (children.size() < Integer.parseInt(word[2])) {
      children.add(parse(words));
    }
    return new Node(
        word[0],
        Set.of("1", "DOUBLE", "FLOAT").contains(word[1]),
        URLDecoder.decode(word[3], StandardCharsets.UTF_8),
        children);
  }

  private Optional<String> inStatement(Node node, Map<String, Double> locals, boolean runsOnce) {
    if (node.kind.startsWith("ASSIGN")) {
      return inAssignment(
          node, locals, runsOnce && node.kind.equals("ASSIGN") && node.text.isEmpty());
    }
    if (node.kind.endsWith("CALL") && bodies.containsKey(node.member())) {
      return runsOnce ? inMethod(node.member()) : Optional.empty();
    }
    boolean straight = runsOnce && (node.kind.equals("BLOCK") || node.kind.equals("FUNCTION"));
    for (Node child : node.children) {
      Optional<String> found = inStatement(child, locals, straight);
      if (found.isPresent()) {
        return found;
      }
    }
    return Optional.empty();
  }

  private Optional<String> inAssignment(Node node, Map<String, Double> locals, boolean plain) {
    Node target = node.children.get(0);
    while (target.kind.equals("INDEX")) {
      target = target.children.get(0);
    }
    String name = target.member();
    cause = "";
    Double value = plain ? valueOf(node.children.get(1), locals) : null;
    if (target.kind.equals("FIELD")) {
      return fields.entrySet().stream()
          .filter(field -> field.getKey().equals(name) || field.getKey().startsWith(name + "["))
          .filter(field -> !Double.isFinite(field.getValue()))
          .findFirst()
          .map(field -> describe(field.getKey(), field.getValue()));
    }
    locals.compute(name, (key, old) -> value);
    return value == null || cause.isEmpty() || Double.isFinite(value)
        ? Optional.empty()
        : Optional.of(describe(name, value));
  }

  private String describe(String name, double value) {
    return "'" + name + "' = " + value + (cause.isEmpty() ? "" : ", from " + cause);
  }

  /** Null if it cannot be told. */
  private @Nullable Double valueOf(Node node, Map<String, Double> locals) {
    return switch (node.kind) {
      case "INTEGER", "REAL" -> Double.valueOf(node.text);
      case "LOCAL" -> locals.get(node.text);
      case "FIELD" -> fields.get(node.member());
      case "CAST" -> node.real ? valueOf(node.children.get(0), locals) : null;
      case "OPERATOR" ->
          node.real || !node.text.equals("DIVIDE")
              ? apply(OPERATORS.get(node.text), node, locals)
              : null;
      case "CALL" ->
          apply(
              Stream.of(Op.values())
                  .filter(
                      op ->
                          op.arity() == node.children.size()
                              && node.member().startsWith(op.symbol() + "(")
                              && !bodies.containsKey(node.member()))
                  .findFirst()
                  .orElse(null),
              node,
              locals);
      default -> null;
    };
  }

  private @Nullable Double apply(@Nullable Op op, Node node, Map<String, Double> locals) {
    double[] inner = new double[node.children.size()];
    for (int i = 0; i < inner.length; i++) {
      Double value = valueOf(node.children.get(i), locals);
      if (value == null) {
        return null;
      }
      inner[i] = value;
    }
    if (op == null) {
      return null;
    }
    double result = op.apply(inner[0], inner[inner.length - 1], 0);
    if (!Double.isFinite(result) && Arrays.stream(inner).allMatch(Double::isFinite)) {
      List<String> numbers = Arrays.stream(inner).mapToObj(Text::number).toList();
      cause =
          node.kind.equals("CALL")
              ? op.symbol() + "(" + Text.list(numbers) + ")"
              : String.join(" " + op.symbol() + " ", numbers);
    }
    return result;
  }
}
