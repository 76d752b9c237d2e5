package dev.quintic.steady;

import dev.quintic.Transform;
import dev.quintic.internal.Dense;
import dev.quintic.internal.Text;
import dev.quintic.steady.internal.Frame;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Finds variables that a search has sent towards a limit, as x in x / (1 + x) = 1. The residuals
 * are then as small as one likes, but the equations no longer pin the variable down.
 */
final class Runaway {
  /** A variable's effect, as a share of an equation's scale, that pins nothing down. */
  private static final double NEGLIGIBLE = 1e-6;

  /** So many times its guess, a variable is far off; and at the square, it swamps any constant. */
  private static final double FAR = 1e6;

  private final SteadyProblem problem;
  private final StaticSystem system;
  private final double[] x;
  private final int[] free;
  private final double[] units;
  private final double[] scales;
  private final double[] report;
  private final double[] slopes;

  /** The {@code pinned} variables were open, and have been set to their guesses. */
  Runaway(SteadyProblem problem, double[] x, List<Integer> pinned) {
    this.problem = problem;
    this.x = x;
    system = problem.system;
    free = Arrays.stream(problem.unknowns).filter(v -> !pinned.contains(v)).toArray();
    units = system.units(x);
    scales = system.scales(units);
    report = system.report.clone();
    slopes = system.jacobian.clone();
  }

  /** Which equations hold only in which limit, if any do. */
  Optional<String> find() {
    BitSet equations = new BitSet();
    List<String> limits = new ArrayList<>();
    for (int v : free) {
      BitSet own = x[v] == 0 ? new BitSet() : saturatedBy(v);
      if (own.isEmpty() && distance(v) > FAR && isStillRunning(v)) {
        own = system.equationsWith(v);
      }
      if (!own.isEmpty() && isLoose(v)) {
        equations.or(own);
        limits.add(limit(v));
      }
    }
    return limits.isEmpty()
        ? Optional.empty()
        : Optional.of(
            Text.format(
                "%s %s only in the limit, as %s",
                system.names(equations),
                equations.cardinality() == 1 ? "holds" : "hold",
                Text.list(limits)));
  }

  /** How many times larger or smaller than its guess a variable has become. */
  private double distance(int v) {
    double guess = Math.abs(problem.start[v]);
    return units[v] < Frame.ZERO ? Math.min(1, guess) / units[v] : units[v] / Math.max(1, guess);
  }

  private boolean isStillRunning(int v) {
    double[] column = ownPart(v);
    double[] residuals = new double[column.length];
    Arrays.setAll(residuals, e -> scales[e] > 0 ? report[e] / scales[e] : 0);
    double square = Dense.dot(column, column, 0, column.length);
    // Newton's method would move the variable by along / square times its size.
    double along = Math.abs(Dense.dot(column, residuals, 0, column.length));
    return distance(v) > FAR * FAR || along > Math.max(1e-2 * square, 1e-13 * Math.sqrt(square));
  }

  /** The equations on which v has no effect here or further out, but which fail further in. */
  private BitSet saturatedBy(int v) {
    BitSet flat = new BitSet();
    for (int k = 0; k < slopes.length; k++) {
      int e = system.pattern[2 * k];
      if (system.unknownOf(k) == v
          && e < system.active
          && !(Math.abs(slopes[k]) * units[v] > NEGLIGIBLE * scales[e])) {
        flat.set(e);
      }
    }
    BitSet saturated = new BitSet();
    double[] inward = {problem.start[v], Math.copySign(Math.min(1, Math.abs(x[v]) / 4), x[v])};
    for (int i = 0; i < inward.length && !flat.isEmpty(); i++) {
      BitSet broken = brokenAt(v, inward[i]);
      broken.and(flat);
      double outward =
          inward[i] * x[v] > 0
              ? x[v] * Math.max(0.25, Math.min(4, x[v] / inward[i]))
              : 2 * x[v] - inward[i];
      if (!broken.isEmpty() && !(Math.abs(outward) < Math.abs(x[v]) && isDefinedAtZero(v))) {
        broken.andNot(brokenAt(v, outward));
        broken.stream().filter(e -> !system.hasKink(e)).forEach(saturated::set);
      }
    }
    return saturated;
  }

  private BitSet brokenAt(int v, double value) {
    evaluateWith(v, value);
    BitSet broken = new BitSet();
    for (int e = 0; e < system.active; e++) {
      double scale = Math.max(system.report[system.size + e], Math.min(1, scales[e]));
      broken.set(e, Math.abs(system.report[e]) > 10 * Math.max(1e-9, system.tolerance) * scale);
    }
    return broken;
  }

  private boolean isDefinedAtZero(int v) {
    evaluateWith(v, 0);
    return Double.isFinite(Dense.largest(system.report));
  }

  private void evaluateWith(int v, double value) {
    double[] moved = x.clone();
    moved[v] = value;
    system.evaluate(moved);
  }

  /** Whether the other variables can make up for any change in this one. */
  boolean isLoose(int v) {
    return Arrays.binarySearch(free, v) >= 0 && Dense.largest(ownPart(v)) < NEGLIGIBLE;
  }

  /** What the other columns of the scaled Jacobian leave of a variable's. */
  private double[] ownPart(int v) {
    double[][] columns = Dense.zeros(system.size, system.active);
    for (int k = 0; k < slopes.length; k++) {
      int e = system.pattern[2 * k];
      if (e < system.active && scales[e] > 0 && Double.isFinite(slopes[k])) {
        columns[system.unknownOf(k)][e] = slopes[k] * units[system.unknownOf(k)] / scales[e];
      }
    }
    List<double[]> basis = new ArrayList<>();
    Arrays.stream(free)
        .filter(other -> other != v)
        .forEach(other -> Continuum.extend(basis, columns[other]));
    Continuum.removeFrom(columns[v], basis);
    return columns[v];
  }

  private String limit(int v) {
    double guess = problem.start[v];
    boolean grows = Math.abs(x[v]) >= Math.abs(guess) && Math.abs(x[v]) >= Frame.ZERO;
    return Text.format(
        "'%s' runs %s",
        system.name(v),
        grows
            ? x[v] > 0 ? "to infinity" : "to minus infinity"
            : Math.abs(x[v]) < 1e-3 * Math.abs(guess) || Math.abs(x[v]) < Frame.ZERO
                ? "to 0"
                : "away");
  }

  /** For a point at which these equations fail: a sentence on the limit that it is near, if any. */
  String explain(BitSet failing, BitSet causes) {
    // The equations without terms that tiny values link to the failing ones.
    BitSet vanishing = new BitSet();
    BitSet linked = (BitSet) failing.clone();
    BitSet running = new BitSet();
    for (int before = -1; before < running.cardinality(); ) {
      before = running.cardinality();
      for (int v : free) {
        BitSet own = system.equationsWith(v);
        boolean shrunk = Math.abs(x[v]) < Frame.ZERO && (problem.start[v] != 0 || units[v] < 1);
        int[] vanished = own.stream().filter(e -> report[system.size + e] < Frame.ZERO).toArray();
        if (own.intersects(linked) && vanished.length > 0 && (shrunk || distance(v) > 30)) {
          running.set(v);
          IntStream.of(vanished).forEach(vanishing::set);
          linked.or(vanishing);
        }
      }
    }
    for (int v : free) {
      boolean fails = system.equationsWith(v).intersects(failing);
      double bound = system.nearestBound(v, x[v]);
      if (fails
          && running.isEmpty()
          && Math.abs(x[v] - bound) < 1e-4 * Math.abs(problem.start[v] - bound)) {
        return atBound(v);
      }
      running.set(v, running.get(v) || causes.get(v) || (fails && distance(v) > FAR));
    }
    List<String> limits = running.stream().mapToObj(this::limit).toList();
    if (limits.isEmpty()) {
      return "";
    }
    return vanishing.isEmpty()
        ? "\nIn that search " + Text.list(limits) + "."
        : Text.format(
            "\nThe terms of %s only vanish, as %s.", system.names(vanishing), Text.list(limits));
  }

  private String atBound(int v) {
    return Text.format(
        "\nIn that search '%s' runs to its bound of %s.%s",
        system.name(v),
        Text.number(system.nearestBound(v, x[v])),
        system.transform(v) == Transform.LOG && system.nearestBound(v, x[v]) == 0
            ? " If it rests below, it has no logarithm. Remove transform = LOG from it."
            : "");
  }
}
