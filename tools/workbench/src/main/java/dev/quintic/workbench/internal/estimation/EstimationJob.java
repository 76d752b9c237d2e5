package dev.quintic.workbench.internal.estimation;

import dev.quintic.estimation.Dataset;
import dev.quintic.estimation.EstimationSettings;
import dev.quintic.model.Parameters;
import dev.quintic.simulation.SolveSettings;

/**
 * An estimation, ready to run.
 *
 * @param parameters the calibration, which is also the truth of simulated data
 * @param solve how the model is solved
 * @param settings what is estimated, and how
 * @param data the observed levels
 * @param sample which rows and columns of which file those are, in words
 * @param simulated whether the data were simulated at {@code parameters}
 */
public record EstimationJob(
    Parameters parameters,
    SolveSettings solve,
    EstimationSettings settings,
    Dataset data,
    String sample,
    boolean simulated) {}
