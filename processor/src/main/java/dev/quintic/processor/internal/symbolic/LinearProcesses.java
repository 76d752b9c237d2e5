package dev.quintic.processor.internal.symbolic;

import dev.quintic.internal.Matching;
import dev.quintic.internal.spi.Formula;
import dev.quintic.internal.spi.Op;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Finds the exogenous processes that can be states themselves: variables with linear laws in one
 * another and today's shocks, whose lags appear nowhere else.
 */
record LinearProcesses(List<Integer> variables, List<Integer> laws) {
  /** {@code linear} says which equations are linear in the transformed variables. */
  static LinearProcesses find(List<Formula> equations, IntPredicate linear) {
    int n = equations.size();
    List<List<Formula>> leaves = equations.stream().map(Formula::datedLeaves).toList();
    BitSet laws = new BitSet();
    for (int e = 0; e < n; e++) {
      laws.set(
          e,
          leaves.get(e).stream().allMatch(leaf -> leaf.op() != Op.EXOGENOUS && leaf.shift() <= 0)
              && linear.test(e));
    }
    while (true) {
      BitSet candidates = variables(leaves, laws::get, -1);
      candidates.andNot(variables(leaves, e -> !laws.get(e), -1));
      BitSet rejected = new BitSet();
      laws.stream()
          .filter(
              e ->
                  leaves.get(e).stream()
                      .anyMatch(leaf -> leaf.op() == Op.VARIABLE && !candidates.get(leaf.index())))
          .forEach(rejected::set);
      if (rejected.isEmpty()) {
        rejected.or(unmatched(leaves, laws));
      }
      if (rejected.isEmpty()) {
        return new LinearProcesses(
            candidates.stream().boxed().toList(), laws.stream().boxed().toList());
      }
      laws.andNot(rejected);
    }
  }

  /** The laws that do not pair off with variables at date t. */
  private static BitSet unmatched(List<List<Formula>> leaves, BitSet laws) {
    int[] equations = laws.stream().toArray();
    int[][] contains =
        Arrays.stream(equations)
            .mapToObj(e -> variables(leaves, other -> other == e, 0).stream().toArray())
            .toArray(int[][]::new);
    Matching matching = new Matching(contains, leaves.size());
    BitSet open = matching.surplusVariables();
    BitSet unmatched = new BitSet();
    matching.surplusEquations().stream().forEach(row -> unmatched.set(equations[row]));
    laws.stream()
        .filter(
            e ->
                leaves.get(e).stream()
                    .anyMatch(leaf -> leaf.op() == Op.VARIABLE && open.get(leaf.index())))
        .forEach(unmatched::set);
    return unmatched;
  }

  private static BitSet variables(List<List<Formula>> leaves, IntPredicate equations, int shift) {
    BitSet found = new BitSet();
    IntStream.range(0, leaves.size())
        .filter(equations)
        .boxed()
        .flatMap(e -> leaves.get(e).stream())
        .filter(leaf -> leaf.op() == Op.VARIABLE && leaf.shift() == shift)
        .forEach(leaf -> found.set(leaf.index()));
    return found;
  }
}
