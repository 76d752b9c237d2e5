package dev.quintic.model;

import dev.quintic.internal.spi.Op;
import java.util.BitSet;
import java.util.List;
import java.util.TreeMap;

/** The dates at which each declared variable appears in the equations, in end-of-period timing. */
public final class Incidence {
  /** A variable's role, by whether it has lags and leads. */
  public enum Role {
    /** Neither. */
    STATIC,
    /** Lags only. */
    PREDETERMINED,
    /** Leads only. */
    FORWARD,
    /** Both. */
    MIXED
  }

  private final CompiledModel model;

  /** Per date, the variables that appear at it. */
  private final TreeMap<Integer, BitSet> dates = new TreeMap<>();

  /** Reads the equations. */
  public Incidence(CompiledModel model) {
    this.model = model;
    model.description().equations().stream()
        .limit(model.variables().size())
        .flatMap(equation -> equation.formula().datedLeaves().stream())
        .filter(leaf -> leaf.op() == Op.VARIABLE)
        .forEach(
            leaf -> dates.computeIfAbsent(leaf.shift(), shift -> new BitSet()).set(leaf.index()));
  }

  /** The dates that occur, relative to t and rising. */
  public List<Integer> shifts() {
    return List.copyOf(dates.keySet());
  }

  /**
   * The entry of the lead-lag incidence matrix: a variable's column in the Jacobian from 1, or 0.
   */
  public int column(String variable, int shift) {
    int v = model.variable(variable);
    BitSet own = dates.getOrDefault(shift, new BitSet());
    return own.get(v)
        ? dates.headMap(shift).values().stream().mapToInt(BitSet::cardinality).sum()
            + own.get(0, v + 1).cardinality()
        : 0;
  }

  /** The dated variables in the order of those columns, named as in {@code k(-1)}. */
  public List<String> columns() {
    return dates.entrySet().stream()
        .flatMap(
            date -> date.getValue().stream().mapToObj(v -> model.names().dated(v, date.getKey())))
        .toList();
  }

  /** A variable's role. */
  public Role role(String variable) {
    int v = model.variable(variable);
    boolean lagged = dates.headMap(0).values().stream().anyMatch(date -> date.get(v));
    boolean led = dates.tailMap(1).values().stream().anyMatch(date -> date.get(v));
    return lagged ? (led ? Role.MIXED : Role.PREDETERMINED) : led ? Role.FORWARD : Role.STATIC;
  }
}
