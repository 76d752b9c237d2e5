package dev.quintic.perturbation.internal;

import dev.quintic.internal.Dense;
import dev.quintic.internal.Monomials;
import dev.quintic.internal.spi.Formula;
import dev.quintic.internal.spi.Layout;
import dev.quintic.internal.spi.Routine;
import dev.quintic.model.CompiledModel;
import dev.quintic.model.internal.Jets;
import dev.quintic.steady.SteadyPoint;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.hipparchus.analysis.differentiation.DerivativeStructure;

/**
 * Holds the generated derivatives against automatic differentiation of the equations as written,
 * and against finite differences. They are compared along seeded random directions, in which any
 * wrong or missing entry shows, at a cost that does not grow with the number of entries.
 */
public final class DerivativeCheck {
  private static final int DIRECTIONS = 4;
  private static final double STEP = 1e-3;

  /**
   * The worst disagreement in one order, relative to the size of the terms that were summed.
   *
   * @param byDifferences the same against finite differences, which go up to order 2
   */
  public record Row(
      int order,
      int entries,
      double byAutomatic,
      OptionalDouble byDifferences,
      String worstEquation) {
    /** Whether the disagreement is no more than rounding and truncation explain. */
    public boolean agrees() {
      return byAutomatic <= 1e-9 && byDifferences.orElse(0) <= 1e-4;
    }
  }

  private final SteadyPoint steady;
  private final CompiledModel model;
  private final Layout layout;
  private final double[] constants;
  private final double[] rows;
  private final int now;

  private DerivativeCheck(SteadyPoint steady) {
    this.steady = steady;
    model = steady.model();
    layout = model.layout();
    constants = steady.frame().constants();
    rows = steady.frame().rows(2 * model.description().reach() + 1);
    now = model.description().reach() * layout.width;
  }

  /** A row per compiled order, at the steady state. */
  public static List<Row> run(SteadyPoint steady) {
    return new DerivativeCheck(steady).run();
  }

  private List<Row> run() {
    List<int[]> patterns =
        IntStream.rangeClosed(1, model.order()).mapToObj(model.code()::pattern).toList();
    int total =
        IntStream.range(0, patterns.size()).map(k -> patterns.get(k).length / (k + 2)).sum();
    double[] generated =
        steady.frame().evaluate(model.code().derivatives(constants, model.order()), total);
    double[][] automaticError = Dense.zeros(model.order(), layout.variables);
    double[][] differenceError = Dense.zeros(model.order(), layout.variables);
    double[] weights = steady.frame().equationWeights();
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < DIRECTIONS; trial++) {
      double[] direction = new double[layout.columns()];
      Arrays.setAll(
          direction,
          c ->
              (random.nextDouble() - 0.5)
                  * (layout.slot(c) < layout.variables ? steady.frame().unit(layout.slot(c)) : 1));
      double[][] automatic = automatic(direction);
      double[][] differences = differences(direction);
      for (int k = 1, first = 0;
          k <= model.order();
          first += patterns.get(k - 1).length / (k + 1), k++) {
        double[][] sums = contract(patterns.get(k - 1), k, generated, first, direction);
        for (int e = 0; e < layout.variables; e++) {
          double size = sums[1][e] + 1 / weights[e];
          automaticError[k - 1][e] =
              Math.max(automaticError[k - 1][e], Math.abs(sums[0][e] - automatic[e][k]) / size);
          if (k <= 2) {
            differenceError[k - 1][e] =
                Math.max(
                    differenceError[k - 1][e], Math.abs(sums[0][e] - differences[k - 1][e]) / size);
          }
        }
      }
    }
    return IntStream.rangeClosed(1, model.order())
        .mapToObj(k -> row(k, patterns.get(k - 1), automaticError[k - 1], differenceError[k - 1]))
        .toList();
  }

  private Row row(int order, int[] pattern, double[] automatic, double[] differences) {
    int worst =
        IntStream.range(0, automatic.length)
            .boxed()
            .max(Comparator.comparingDouble(e -> Math.max(automatic[e], 1e-5 * differences[e])))
            .orElseThrow();
    return new Row(
        order,
        pattern.length / (order + 1),
        Dense.largest(automatic),
        order <= 2 ? OptionalDouble.of(Dense.largest(differences)) : OptionalDouble.empty(),
        model.description().equations().get(worst).name());
  }

  /** Per equation, the directional derivative in row 0 and the sum of its terms' sizes in row 1. */
  private double[][] contract(
      int[] pattern, int order, double[] values, int first, double[] direction) {
    double[][] sums = Dense.zeros(2, layout.variables);
    for (int at = 0, entry = first; at < pattern.length; at += order + 1, entry++) {
      int[] columns = Arrays.copyOfRange(pattern, at + 1, at + 1 + order);
      double term =
          values[entry] * Monomials.factorial(new int[order]) / Monomials.factorial(columns);
      for (int column : columns) {
        term *= direction[column];
      }
      sums[0][pattern[at]] += term;
      sums[1][pattern[at]] += Math.abs(term);
    }
    return sums;
  }

  private double[][] automatic(double[] direction) {
    Jets jets = new Jets(model.type(), model.description(), model.order());
    return model.description().equations().stream()
        .map(
            equation ->
                jets.of(equation.canonical(), leaf -> symbol(jets, leaf, direction))
                    .getAllDerivatives())
        .toArray(double[][]::new);
  }

  private DerivativeStructure symbol(Jets jets, Formula leaf, double[] direction) {
    int index = leaf.index();
    return switch (leaf.op()) {
      case VARIABLE ->
          jets.of(
              model.description().variables().get(index).toLevel(),
              inner ->
                  inner.isDated()
                      ? jets.line(rows[now + index], direction[layout.column(index, leaf.shift())])
                      : symbol(jets, inner, direction));
      case SHOCK -> jets.line(0, direction[layout.column(layout.variables + index, leaf.shift())]);
      case EXOGENOUS -> jets.line(constants[model.description().parameters().size() + index], 0);
      case STEADY -> jets.line(constants[model.parameterNames().size() + index], 0);
      default -> jets.line(constants[index], 0);
    };
  }

  /** The five-point formulas for the first two derivatives. */
  private double[][] differences(double[] direction) {
    double[][] stencils = {{1, -8, 0, 8, -1}, {-1, 16, -30, 16, -1}};
    double[][] derivatives = Dense.zeros(2, layout.variables);
    double[] residuals = new double[layout.variables];
    Routine routine = model.code().pathResiduals(constants);
    for (int i = 0; i < 5; i++) {
      double[] moved = rows.clone();
      for (int c = 0; c < direction.length; c++) {
        moved[now + layout.shift(c) * layout.width + layout.slot(c)] +=
            (i - 2) * STEP / 4 * direction[c];
      }
      routine.evaluate(moved, now, residuals, 0);
      Dense.addScaled(derivatives[0], stencils[0][i] / (12 * STEP / 4), residuals);
      Dense.addScaled(derivatives[1], stencils[1][i] / (12 * STEP * STEP / 16), residuals);
    }
    return derivatives;
  }
}
