package dev.quintic.estimation;

import dev.quintic.ConvergenceException;
import dev.quintic.ModelException;
import dev.quintic.estimation.internal.Solutions;
import dev.quintic.estimation.internal.inference.MomentCovariance;
import dev.quintic.estimation.internal.inference.NeweyWestCovariance;
import dev.quintic.estimation.internal.inference.StepReport;
import dev.quintic.estimation.internal.moments.Problem;
import dev.quintic.estimation.internal.moments.StepSearch;
import dev.quintic.internal.Text;
import java.util.ArrayList;
import java.util.List;

/**
 * The course of an estimation by moments, from any source: each step's weights, search and figures.
 */
final class Procedure {
  private final Problem problem;
  private final Weighting weighting;
  private final MomentCovariance covariance;
  private final StepReport report;

  Procedure(Problem problem) {
    this.problem = problem;
    weighting = problem.settings().weighting();
    covariance = new NeweyWestCovariance(problem);
    report = new StepReport(problem, covariance);
  }

  List<Step> run() {
    double[] start = Solutions.start(problem.parameters());
    requireSolvable(start);
    List<Step> steps = new ArrayList<>();
    int planned = weighting.steps().size();
    StepSearch previous = null;
    for (int number = 1; number - planned <= weighting.iterate(); number++) {
      StepSearch search =
          new StepSearch(
              problem,
              number,
              weighting.steps().get(Math.min(number, planned) - 1),
              covariance.forWeights(previous),
              previous == null ? start : previous.theta);
      boolean repeated = number > planned;
      Step step = report.of(search, previous, repeated && number - planned == weighting.iterate());
      steps.add(step);
      if (repeated && previous != null && report.isSettled(previous, step.estimates())) {
        break;
      }
      previous = search;
    }
    return steps;
  }

  private void requireSolvable(double[] start) {
    try {
      problem.model().requireSolvable(start);
    } catch (ModelException | ConvergenceException e) {
      throw new ModelException(
          Text.format(
              "The estimation cannot start from %s. Move the starting values, or correct this:\n%s",
              Solutions.describe(problem.parameters(), start), e.getMessage()));
    }
  }
}
