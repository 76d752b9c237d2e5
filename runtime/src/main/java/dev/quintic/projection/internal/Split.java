package dev.quintic.projection.internal;

import dev.quintic.RequestException;
import dev.quintic.Transform;
import dev.quintic.internal.Dense;
import dev.quintic.internal.Text;
import dev.quintic.internal.spi.Formula;
import dev.quintic.internal.spi.Layout;
import dev.quintic.internal.spi.Op;
import dev.quintic.model.CompiledModel;
import dev.quintic.projection.ProjectionSettings.Approximated;
import dev.quintic.steady.SteadyPoint;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Divides the unknowns into those that get a polynomial and those that follow from equations
 * without expectations. The equations that are left over are the ones to fit.
 */
final class Split {
  private static final double NO_PIVOT = 1e-9;

  /**
   * What an unknown that is led counts for as a pivot, so that those rather get the polynomials.
   */
  private static final double FORWARD_HANDICAP = 1e-3;

  final int[] approximated;
  final int[] followers;
  final int[] defining;
  final int[] fitted;

  /** Per approximated variable, how its polynomial is transformed. */
  final List<Approximated> forms = new ArrayList<>();

  Split(SteadyPoint steady, List<Approximated> chosen) {
    CompiledModel model = steady.model();
    Layout layout = model.layout();
    Map<Integer, Approximated> given = new HashMap<>();
    for (Approximated form : chosen) {
      int v = model.variable(form.variable());
      if (Arrays.binarySearch(layout.processes, v) >= 0 || given.put(v, form) != null) {
        throw new RequestException(
            "'" + form.variable() + "' is exogenous or named twice, so it cannot be approximated.");
      }
    }
    double[][] rows = new double[layout.variables][layout.variables];
    BitSet open = contemporaneous(steady, rows);
    BitSet free = new BitSet();
    Arrays.stream(layout.unknowns).filter(v -> !given.containsKey(v)).forEach(free::set);
    List<int[]> pivots =
        eliminate(rows, open, free, Layout.positions(layout.forward, layout.variables));
    int[] stranded = free.stream().filter(v -> v < model.variables().size()).toArray();
    if (!chosen.isEmpty() && stranded.length > 0) {
      throw new RequestException(
          "The equations without expectations do not determine the variables that are not"
              + " approximated. Also approximate: "
              + Text.list(Arrays.stream(stranded).mapToObj(model.variables()::get).toList())
              + ".");
    }
    defining = pivots.stream().mapToInt(pivot -> pivot[0]).sorted().toArray();
    followers = pivots.stream().mapToInt(pivot -> pivot[1]).sorted().toArray();
    fitted =
        Arrays.stream(layout.equations).filter(e -> Arrays.binarySearch(defining, e) < 0).toArray();
    approximated =
        Arrays.stream(layout.unknowns).filter(v -> Arrays.binarySearch(followers, v) < 0).toArray();
    for (int v : approximated) {
      forms.add(
          given.getOrDefault(
              v, new Approximated(model.names().dated(v, 0), Transform.CUSTOM, 0, 1)));
    }
  }

  /** Fills the balanced slopes by date-t variables, and returns the equations without leads. */
  private static BitSet contemporaneous(SteadyPoint steady, double[][] rows) {
    Layout layout = steady.model().layout();
    int entries = layout.pattern.length / 2;
    double[] out =
        steady
            .frame()
            .evaluate(
                steady.model().code().pathJacobian(steady.frame().constants()),
                layout.variables + entries);
    double[] weights = steady.frame().equationWeights();
    BitSet open = new BitSet();
    Arrays.stream(layout.equations)
        .filter(e -> defines(steady.model().description().equations().get(e).canonical()))
        .forEach(open::set);
    for (int k = 0; k < entries; k++) {
      int equation = layout.pattern[2 * k];
      int slot = layout.slot(layout.pattern[2 * k + 1]);
      int shift = layout.shift(layout.pattern[2 * k + 1]);
      if (shift > 0) {
        open.clear(equation);
      } else if (shift == 0 && slot < layout.variables) {
        rows[equation][slot] =
            out[layout.variables + k] * weights[equation] * steady.frame().unit(slot);
      }
    }
    return open;
  }

  /**
   * A kink as in min(a, b) = 0 determines another variable on each branch, unlike x = max(a, b).
   */
  private static boolean defines(Formula equation) {
    return equation.operands().stream().anyMatch(side -> side.op() == Op.VARIABLE)
        || equation.parts().stream()
            .noneMatch(part -> part.op().hasKink() && !part.datedLeaves().isEmpty());
  }

  /** Complete pivoting, so that the followers are well determined and not only in structure. */
  private static List<int[]> eliminate(double[][] rows, BitSet open, BitSet free, int[] forwardAt) {
    List<int[]> pivots = new ArrayList<>();
    while (true) {
      int[] best = null;
      double largest = 0;
      for (int e : open.stream().toArray()) {
        for (int v : free.stream().toArray()) {
          double size = Math.abs(rows[e][v]) * (forwardAt[v] < 0 ? 1 : FORWARD_HANDICAP);
          if (Math.abs(rows[e][v]) > NO_PIVOT && size > largest) {
            largest = size;
            best = new int[] {e, v};
          }
        }
      }
      if (best == null) {
        return pivots;
      }
      pivots.add(best);
      open.clear(best[0]);
      free.clear(best[1]);
      for (int e : open.stream().toArray()) {
        Dense.addScaled(rows[e], -rows[e][best[1]] / rows[best[0]][best[1]], rows[best[0]]);
      }
    }
  }
}
