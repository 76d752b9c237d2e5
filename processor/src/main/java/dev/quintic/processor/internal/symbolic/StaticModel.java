package dev.quintic.processor.internal.symbolic;

import dev.quintic.internal.spi.Formula;
import dev.quintic.internal.spi.Op;
import dev.quintic.processor.internal.read.Definition;
import dev.quintic.processor.internal.read.Definition.EquationDef;
import dev.quintic.processor.internal.symbolic.Program.Output;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The declared equations and targets with all dates the same, in levels, and the derived
 * parameters.
 */
public final class StaticModel {
  private final Definition model;
  private final Symbols symbols;
  private final Graph graph;
  private final List<EquationDef> equations;
  private final List<String> unknowns = new ArrayList<>();
  private final Map<Integer, Integer> targetOf = new HashMap<>();

  /** The inputs are the declared variables, the target parameters and the shocks. */
  public StaticModel(Definition model) {
    this.model = model;
    symbols = new Symbols(model);
    graph = symbols.graph;
    equations =
        Stream.concat(
                model.equations().stream(),
                model.targets().stream().map(Definition.TargetDef::condition))
            .toList();
    model.variables().forEach(variable -> unknowns.add(variable.name()));
    for (Definition.TargetDef target : model.targets()) {
      targetOf.put(target.parameter(), unknowns.size());
      unknowns.add(model.parameters().get(target.parameter()).named().symbol().name());
    }
  }

  private Node node(Formula formula) {
    return graph.of(
        formula,
        leaf ->
            switch (leaf.op()) {
              case VARIABLE, STEADY -> unknown(leaf.index());
              case SHOCK ->
                  symbols.input(
                      unknowns.size() + leaf.index(),
                      -1,
                      model.shocks().get(leaf.index()).named().symbol().name());
              case PARAMETER ->
                  targetOf.isEmpty()
                      ? symbols.parameter(leaf.index())
                      : parameter(leaf.index(), true);
              default -> symbols.atRest(leaf);
            });
  }

  private Node unknown(int position) {
    return symbols.input(position, position, unknowns.get(position));
  }

  /** A parameter in terms of the given ones, and perhaps of the targets' unknowns. */
  private Node parameter(int index, boolean withTargets) {
    Integer target = withTargets ? targetOf.get(index) : null;
    Formula formula =
        index < model.parameters().size() ? model.parameters().get(index).formula() : null;
    return target != null
        ? unknown(target)
        : formula == null
            ? symbols.parameter(index)
            : graph.of(formula, leaf -> parameter(leaf.index(), withTargets));
  }

  /** Every parameter. */
  public Program parameters() {
    return symbols.program(
        IntStream.range(0, model.parameters().size())
            .mapToObj(
                i ->
                    new Output(
                        parameter(i, false), model.parameters().get(i).named().symbol().name()))
            .toList());
  }

  /** The residuals, the largest terms and the left sides. */
  public Program residuals() {
    List<Output> outputs = new ArrayList<>();
    equations.forEach(e -> outputs.add(new Output(node(e.formula()), e.name())));
    equations.forEach(
        e -> outputs.add(new Output(largestTerm(e.formula()), e.name() + ", largest term")));
    equations.forEach(
        e -> outputs.add(new Output(node(e.formula().operand(0)), e.name() + ", left side")));
    return symbols.program(outputs);
  }

  private Node largestTerm(Formula formula) {
    return formula
        .<Supplier<Node>>fold(
            (part, inner) -> {
              if (part.op() != Op.ADD && part.op() != Op.SUBTRACT && part.op() != Op.NEGATE) {
                return () -> graph.apply(Op.ABS, node(part));
              }
              Node largest =
                  inner.stream()
                      .map(Supplier::get)
                      .reduce((a, b) -> a.is(0) ? b : b.is(0) ? a : graph.apply(Op.MAX, a, b))
                      .orElseThrow();
              return () -> largest;
            })
        .get();
  }

  /**
   * A variable that cancels, as in a random walk, keeps its entry, so that it stays with its
   * equation.
   */
  private int[] unknownsIn(EquationDef equation) {
    BitSet found = (BitSet) node(equation.formula()).columns.clone();
    equation.formula().datedLeaves().stream()
        .filter(leaf -> leaf.op() == Op.VARIABLE)
        .forEach(leaf -> found.set(leaf.index()));
    return found.stream().toArray();
  }

  /** The pairs (equation, unknown) of the Jacobian. */
  public int[] pattern() {
    return IntStream.range(0, equations.size())
        .flatMap(e -> Arrays.stream(unknownsIn(equations.get(e))).flatMap(v -> IntStream.of(e, v)))
        .toArray();
  }

  /** The entries of the Jacobian. */
  public Program jacobian() {
    Differentiator differentiator = new Differentiator(graph);
    List<Output> outputs = new ArrayList<>();
    for (EquationDef equation : equations) {
      Node residual = node(equation.formula());
      for (int v : unknownsIn(equation)) {
        outputs.add(
            new Output(
                differentiator.derivative(residual, v),
                equation.name() + " by " + unknowns.get(v)));
      }
    }
    return symbols.program(outputs);
  }
}
