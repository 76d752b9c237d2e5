package dev.quintic.workbench.internal.estimation;

import dev.quintic.montecarlo.MonteCarlo;
import dev.quintic.simulation.SolveSettings;
import java.util.Optional;

/**
 * A study, ready to run.
 *
 * @param dataSolve the solution that makes the data
 * @param observations T
 * @param fitted the result whose estimates are the truth, for a bootstrap
 */
public record Study(
    Design design, SolveSettings dataSolve, int observations, Optional<ResultFile.Fitted> fitted) {
  MonteCarlo monteCarlo() {
    return MonteCarlo.of(design.parameters(), design.solve(), design.settings(), observations)
        .withData(design.truth(), dataSolve);
  }
}
