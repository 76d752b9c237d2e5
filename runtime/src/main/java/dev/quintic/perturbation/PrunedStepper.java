package dev.quintic.perturbation;

import dev.quintic.model.CompiledModel;
import dev.quintic.policy.Stepper;
import dev.quintic.spi.Layout;
import dev.quintic.spi.Routine;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Splits the state into parts of order 1 to K, with σ of order 1. Part j of a variable collects
 * exactly the terms of total order j, so no part feeds on its own powers.
 */
final class PrunedStepper implements Stepper {
  private final Plan plan;
  private final Layout layout;
  private final Transition transition;
  private final @Nullable Routine kernel;
  private final double[] rest;
  private final int[] others;
  private final double[][] laggedRules;
  private final double[][] otherRules;

  /** Part j of (x, σ) starts at (j - 1) * width. */
  private final double[] parts;

  private final int width;

  /** From blockStart[j] on: part j of every monomial of degree up to j, in a rule's order. */
  private final double[] blocks;

  private final int[] blockStart;
  private final double[] results;
  private final double[] totals;

  PrunedStepper(TaylorSolution solution, Plan plan, int[] variables) {
    this.plan = plan;
    CompiledModel model = solution.steadyState().model();
    layout = model.layout();
    transition = solution.transition();
    kernel = model.code().prunedMonomials(plan.order);
    rest = solution.steadyState().transformed();
    others =
        Arrays.stream(variables).filter(v -> Arrays.binarySearch(layout.lagged, v) < 0).toArray();
    laggedRules =
        Arrays.stream(layout.lagged).mapToObj(solution::coefficients).toArray(double[][]::new);
    otherRules = Arrays.stream(others).mapToObj(solution::coefficients).toArray(double[][]::new);
    width = layout.states + 1;
    parts = new double[plan.order * width];
    parts[layout.states] = 1;
    blockStart = new int[plan.order + 2];
    for (int j = 1; j <= plan.order; j++) {
      blockStart[j + 1] = blockStart[j] + plan.start[j + 1];
    }
    blocks = new double[blockStart[plan.order + 1]];
    results = new double[layout.variables];
    totals = new double[layout.states];
  }

  @Override
  public void start(double[] previous) {
    transition.remember(previous, 0, parts);
    Arrays.fill(parts, width, parts.length, 0);
  }

  @Override
  public void step(long period, double[] shocks, double[] values) {
    transition.hit(parts, shocks);
    if (kernel == null) {
      fillBlocks();
    } else {
      kernel.evaluate(parts, 0, blocks, 0);
    }
    int lagged = laggedRules.length;
    int processes = layout.processes.length;
    Arrays.fill(totals, 0);
    for (int j = 1, at = 0; j <= plan.order; j++, at += width) {
      StateRule.multiply(laggedRules, blocks, blockStart[j], plan.start[j + 1], results);
      for (int s = 0; s < lagged; s++) {
        totals[s] += results[s];
        parts[at + s] = results[s];
      }
      // The processes are linear, so they have only the parts of their shocks and their drift.
      for (int z = 0; z < processes && j <= 2; z++) {
        totals[lagged + z] += blocks[blockStart[j] + lagged + z];
        double next = 0;
        for (int k = 0; k < processes; k++) {
          next += transition.persistence(z, k) * blocks[blockStart[j] + lagged + k];
        }
        parts[at + lagged + z] = j == 2 ? next + transition.drift(z) : next;
      }
    }
    for (int s = 0; s < lagged; s++) {
      values[layout.lagged[s]] = rest[layout.lagged[s]] + totals[s];
    }
    transition.writeProcesses(totals, values, 0);
    writeOthers(values);
  }

  /** Variables that are no states need only the sum of their parts. */
  private void writeOthers(double[] values) {
    int top = blockStart[plan.order];
    for (int j = 1; j < plan.order; j++) {
      for (int m = 0, from = blockStart[j], count = plan.start[j + 1]; m < count; m++) {
        blocks[top + m] += blocks[from + m];
      }
    }
    StateRule.multiply(otherRules, blocks, top, plan.start[plan.order + 1], results);
    for (int i = 0; i < others.length; i++) {
      values[others[i]] = rest[others[i]] + results[i];
    }
  }

  /** Part j of m x is the sum over i of part j - i of m times part i of x. */
  private void fillBlocks() {
    for (int j = 1; j <= plan.order; j++) {
      System.arraycopy(parts, (j - 1) * width, blocks, blockStart[j], width);
      int at = blockStart[j] + width;
      Arrays.fill(blocks, at, blockStart[j + 1], 0);
      for (int d = 2; d <= j; d++) {
        for (int x = 0; x < width; x++) {
          int count = plan.monomials.count(x + 1, d - 1);
          for (int i = 1; i <= j - d + 1; i++) {
            double part = parts[(i - 1) * width + x];
            int from = blockStart[j - i] + plan.start[d - 1];
            for (int m = 0; m < count && part != 0; m++) {
              blocks[at + m] += part * blocks[from + m];
            }
          }
          at += count;
        }
      }
    }
  }

  @Override
  public double[] memory() {
    return parts;
  }
}
