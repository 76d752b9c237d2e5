package dev.quintic.benchmarks;

import dev.quintic.estimation.EstimationResult;
import dev.quintic.internal.Text;
import dev.quintic.montecarlo.Bootstrap;
import dev.quintic.montecarlo.MonteCarlo;
import dev.quintic.optimization.Workers;
import dev.quintic.policy.Policy;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Measures the parametric bootstrap, by bootstrapping each replication of a design. */
final class BootstrapStudy {
  /** The fewest that give a 95% interval. */
  private static final int RESAMPLES = 39;

  private BootstrapStudy() {}

  static String measure(CoverageDesign design, int replications) {
    Policy world = design.solve().solve(design.truth());
    List<Bootstrap> all =
        IntStream.rangeClosed(1, replications)
            .parallel()
            .mapToObj(n -> bootstrap(design, design.replicate(world, n, design.periods()), n))
            .toList();
    ToDoubleFunction<Bootstrap.Interval> truth = i -> design.truth().get(i.original().name());
    return Text.format(
        "percentile intervals cover %s, studentised ones %s; J rejects %s",
        CoverageStudy.share(
            all.stream().flatMap(b -> b.intervals().stream()),
            i -> i.lower() <= truth.applyAsDouble(i) && truth.applyAsDouble(i) <= i.upper()),
        CoverageStudy.share(
            all.stream().flatMap(b -> b.intervals().stream()),
            i ->
                i.studentLower() <= truth.applyAsDouble(i)
                    && truth.applyAsDouble(i) <= i.studentUpper()),
        CoverageStudy.share(all.stream().map(b -> b.tests().get(0)), test -> test.p() <= 0.05));
  }

  private static Bootstrap bootstrap(CoverageDesign design, EstimationResult result, int number) {
    MonteCarlo study =
        MonteCarlo.of(
            result.applyTo(design.calibration()),
            design.solve(),
            design.settings().withSeed(-number),
            design.periods());
    return Bootstrap.of(
        result.last().estimates(),
        result.last().tests(),
        study.run(RESAMPLES, Workers.sequential()));
  }
}
