package dev.quintic.internal;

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
public record LinearProcesses(List<Integer> variables, List<Integer> laws) {
  /**
   * Finds them among equations in canonical form.
   *
   * @param linear says which equations without kinks are linear in the transformed variables
   * @param holders variables that may be processes although no law has their lags
   */
  public static LinearProcesses find(List<Formula> equations, IntPredicate linear, BitSet holders) {
    return find(equations, linear, holders, new BitSet());
  }

  /**
   * The same, with the processes that only a lag in another equation keeps out: those in a law with
   * a shock, and all that they depend on. A stock that merely accumulates a process is none.
   */
  public static LinearProcesses despiteLags(
      List<Formula> equations, IntPredicate linear, int declared) {
    BitSet excused = new BitSet();
    IntStream.range(0, equations.size())
        .filter(v -> !holdsShock(equations, v, declared))
        .forEach(excused::set);
    List<List<Formula>> laws =
        find(equations, linear, new BitSet(), excused).laws().stream()
            .map(e -> equations.get(e).datedLeaves())
            .toList();
    int[][] current =
        laws.stream()
            .map(law -> variables(List.of(law), e -> true, 0).stream().toArray())
            .toArray(int[][]::new);
    Matching matching = new Matching(current, equations.size());
    BitSet driven = new BitSet();
    for (int known = -1; known < driven.cardinality(); ) {
      known = driven.cardinality();
      for (int row = 0; row < laws.size(); row++) {
        List<Formula> law = laws.get(row);
        if (driven.get(matching.variableOf(row))
            || law.stream().anyMatch(x -> x.op() == Op.SHOCK)) {
          law.stream().filter(x -> x.op() == Op.VARIABLE).forEach(x -> driven.set(x.index()));
        }
      }
    }
    driven.and(excused);
    return find(equations, linear, new BitSet(), driven);
  }

  /** An auxiliary variable that keeps a past shock must keep its mean of zero. */
  private static boolean holdsShock(List<Formula> equations, int variable, int declared) {
    Formula source = equations.get(variable).operand(1);
    return variable >= declared
        && (source.op() == Op.SHOCK
            || (source.op() == Op.VARIABLE && holdsShock(equations, source.index(), declared)));
  }

  private static LinearProcesses find(
      List<Formula> equations, IntPredicate linear, BitSet holders, BitSet excused) {
    int n = equations.size();
    List<List<Formula>> leaves = equations.stream().map(Formula::datedLeaves).toList();
    BitSet laws = new BitSet();
    for (int e = 0; e < n; e++) {
      laws.set(
          e,
          leaves.get(e).stream().allMatch(leaf -> leaf.op() != Op.EXOGENOUS && leaf.shift() <= 0)
              && equations.get(e).parts().stream().noneMatch(Formula::isKink)
              && linear.test(e));
    }
    while (true) {
      BitSet candidates = variables(leaves, laws::get, -1);
      candidates.or(holders);
      BitSet laggedElsewhere = variables(leaves, e -> !laws.get(e), -1);
      laggedElsewhere.andNot(excused);
      candidates.andNot(laggedElsewhere);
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
