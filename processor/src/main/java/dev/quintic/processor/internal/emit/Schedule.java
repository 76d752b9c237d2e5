package dev.quintic.processor.internal.emit;

import dev.quintic.internal.spi.Op;
import dev.quintic.processor.internal.symbolic.Node;
import dev.quintic.processor.internal.symbolic.Program;
import dev.quintic.processor.internal.symbolic.Program.Output;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Orders a program's nodes into statements, and the statements into parts. A shared node is
 * computed once. One that a later part needs gets a place in the workspace, and the rest are local
 * variables.
 */
final class Schedule {
  /** HotSpot does not compile a method above 8,000 bytes. The estimates here are upper bounds. */
  private static final int MOST_BYTES = 7600;

  private static final int OPERAND_BYTES = 9;
  private static final int LOAD_BYTES = 15;
  private static final int STORE_BYTES = 14;
  private static final int OPERATION_BYTES = 12;
  private static final int LONGEST_EXPRESSION = 14;

  /** Above this many nodes a table loads and runs faster than code that runs once a solution. */
  private static final int MOST_STRAIGHT_NODES = 2500;

  /** Computes a node, and stores it as an output if {@code output} is not negative. */
  record Statement(Node node, int output, String comment) {}

  /** A method, or a table. Stage 0 holds the constants that are computed ahead. */
  static final class Part {
    final int stage;
    final boolean table;
    final List<Statement> statements = new ArrayList<>();
    final Set<Node> leaves = new LinkedHashSet<>();
    private int bytes;

    Part(int stage, boolean table) {
      this.stage = stage;
      this.table = table;
    }
  }

  final List<Part> parts = new ArrayList<>();

  /** The places in the workspace. */
  final Map<Node, Integer> places = new HashMap<>();

  /** The workspace's length when the stages up to each are run. */
  final List<Integer> lengths = new ArrayList<>();

  /** The nodes that have a statement, and its part. */
  private final Map<Node, Part> computed = new HashMap<>();

  private final Set<Node> shared = new HashSet<>();
  private final Map<Node, Integer> uses = new HashMap<>();
  private final Map<Node, Integer> inlineSize = new HashMap<>();

  /**
   * A routine that {@code runsOnce} per set of constants gains nothing from computing them ahead.
   */
  Schedule(Program program, boolean runsOnce) {
    List<Integer> sizes = new ArrayList<>();
    Set<Node> constants = new LinkedHashSet<>();
    for (List<Output> stage : program.stages()) {
      int before = uses.size();
      stage.forEach(output -> count(output.node(), true, constants));
      sizes.add(uses.size() - before);
    }
    parts.add(new Part(0, false));
    if (!runsOnce) {
      constants.forEach(node -> uses.merge(node, 1, Integer::sum));
      constants.forEach(this::prepare);
    }
    int output = 0;
    for (int stage = 1; stage <= sizes.size(); stage++) {
      boolean opaque = uses.keySet().stream().anyMatch(node -> node.op == Op.OPAQUE);
      parts.add(new Part(stage, runsOnce && !opaque && sizes.get(stage - 1) > MOST_STRAIGHT_NODES));
      for (Output result : program.stages().get(stage - 1)) {
        prepare(result.node());
        append(new Statement(result.node(), output++, result.comment()));
      }
    }
    assignPlaces(sizes.size());
  }

  /** Whether a node has a statement of its own, and is not written out where it is used. */
  boolean hasStatement(Node node) {
    return computed.containsKey(node);
  }

  private void count(Node node, boolean userVaries, Set<Node> constants) {
    if (userVaries && !node.varies && !node.operands.isEmpty()) {
      constants.add(node);
    }
    if (uses.merge(node, 1, Integer::sum) == 1) {
      node.operands.forEach(operand -> count(operand, node.varies, constants));
    }
  }

  private Part current() {
    return parts.get(parts.size() - 1);
  }

  /** Emits the statements that a node needs, and its own if it is shared or long. */
  private void prepare(Node node) {
    if (node.operands.isEmpty() || computed.containsKey(node) || inlineSize.containsKey(node)) {
      return;
    }
    int size = 1;
    for (Node operand : node.operands) {
      prepare(operand);
      size += inlineSize.getOrDefault(operand, 0);
    }
    if (current().table
        || uses.getOrDefault(node, 0) > 1
        || size > LONGEST_EXPRESSION
        || node.op == Op.OPAQUE) {
      append(new Statement(node, -1, ""));
      computed.put(node, current());
    } else {
      inlineSize.put(node, size);
    }
  }

  private void append(Statement statement) {
    List<Node> read = new ArrayList<>();
    int operations = collect(statement.node(), read);
    int bytes = STORE_BYTES + operations * OPERATION_BYTES + read.size() * OPERAND_BYTES;
    if (!current().table && current().bytes + bytes + read.size() * LOAD_BYTES > MOST_BYTES) {
      parts.add(new Part(current().stage, false));
    }
    Part part = current();
    part.statements.add(statement);
    part.bytes += bytes;
    for (Node node : read) {
      if (node.operands.isEmpty()) {
        part.bytes += part.leaves.add(node) && node.op != Op.NUMBER ? LOAD_BYTES : 0;
      } else if (!part.equals(computed.get(node))) {
        shared.add(node);
      }
    }
  }

  /** Lists the leaves and computed nodes that an expression reads, and counts its operations. */
  private int collect(Node node, List<Node> read) {
    if (node.operands.isEmpty() || computed.containsKey(node)) {
      read.add(node);
      return 0;
    }
    int operations = node.op == Op.OPAQUE ? 1 + node.operands.size() : 1;
    for (Node operand : node.operands) {
      operations += collect(operand, read);
    }
    return operations;
  }

  private void assignPlaces(int stages) {
    for (int stage = 0; stage <= stages; stage++) {
      for (Part part : parts) {
        if (part.stage != stage) {
          continue;
        }
        if (part.table) {
          part.leaves.forEach(leaf -> places.putIfAbsent(leaf, places.size()));
        }
        for (Statement statement : part.statements) {
          if (statement.output() < 0 && (part.table || shared.contains(statement.node()))) {
            places.put(statement.node(), places.size());
          }
        }
      }
      lengths.add(places.size());
    }
  }
}
