package dev.quintic.internal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;

/** A largest pairing of equations with variables that they contain, by augmenting paths. */
public final class Matching {
  private final int[][] contains;
  private final int[] equationOf;
  private final int[] variableOf;

  /** Pairs them; {@code contains[e]} lists the variables of equation e. */
  public Matching(int[][] contains, int variables) {
    this.contains = contains;
    equationOf = new int[variables];
    variableOf = new int[contains.length];
    Arrays.fill(equationOf, -1);
    Arrays.fill(variableOf, -1);
    for (int e = 0; e < contains.length; e++) {
      augment(e, new BitSet());
    }
  }

  private boolean augment(int equation, BitSet seen) {
    for (int pass = 0; pass < 2; pass++) {
      for (int v : contains[equation]) {
        boolean taken = equationOf[v] >= 0;
        if (taken == (pass == 1) && !seen.get(v)) {
          seen.set(v);
          if (!taken || augment(equationOf[v], seen)) {
            equationOf[v] = equation;
            variableOf[equation] = v;
            return true;
          }
        }
      }
    }
    return false;
  }

  /** The variable paired with an equation, or -1. */
  public int variableOf(int equation) {
    return variableOf[equation];
  }

  /** Whether everything is paired. */
  public boolean isPerfect() {
    return variableOf.length == equationOf.length
        && Arrays.stream(variableOf).allMatch(v -> v >= 0);
  }

  /** The equations that some largest pairing leaves over: together they have too few variables. */
  public BitSet surplusEquations() {
    BitSet surplus = new BitSet();
    Deque<Integer> pending = new ArrayDeque<>();
    IntStream.range(0, contains.length).filter(e -> variableOf[e] < 0).forEach(pending::add);
    while (!pending.isEmpty()) {
      int equation = pending.remove();
      if (!surplus.get(equation)) {
        surplus.set(equation);
        Arrays.stream(contains[equation]).forEach(v -> pending.add(equationOf[v]));
      }
    }
    return surplus;
  }

  /** The variables that some largest pairing leaves over: together they have too few equations. */
  public BitSet surplusVariables() {
    BitSet surplus = new BitSet();
    IntStream.range(0, equationOf.length).filter(v -> equationOf[v] < 0).forEach(surplus::set);
    for (int before = -1; before < surplus.cardinality(); ) {
      before = surplus.cardinality();
      for (int e = 0; e < contains.length; e++) {
        if (variableOf[e] >= 0 && Arrays.stream(contains[e]).anyMatch(surplus::get)) {
          surplus.set(variableOf[e]);
        }
      }
    }
    return surplus;
  }

  /** For a perfect pairing: the smallest groups of equations that can be solved one by one. */
  public List<int[]> blocks() {
    Components components = new Components();
    for (int e = 0; e < contains.length; e++) {
      components.visit(e);
    }
    return components.blocks;
  }

  /** Tarjan's strongly connected components, which come out with their needs first. */
  private final class Components {
    private final List<int[]> blocks = new ArrayList<>();
    private final int[] low = new int[contains.length];
    private final int[] stack = new int[contains.length];
    private int size;

    /** Returns the lowest stack position, counted from 1, that the equation reaches. */
    int visit(int equation) {
      if (low[equation] == 0) {
        int position = size;
        stack[size++] = equation;
        low[equation] = size;
        for (int v : contains[equation]) {
          int reached = visit(equationOf[v]);
          low[equation] = Math.min(low[equation], reached);
        }
        if (low[equation] == position + 1) {
          blocks.add(Arrays.copyOfRange(stack, position, size));
          while (size > position) {
            low[stack[--size]] = Integer.MAX_VALUE;
          }
        }
      }
      return low[equation];
    }
  }
}
