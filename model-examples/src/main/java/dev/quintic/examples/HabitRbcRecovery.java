package dev.quintic.examples;

import static dev.quintic.Observation.LOG;
import static dev.quintic.SolutionMethod.EXTENDED_PERTURBATION;

import dev.quintic.Estimate;
import dev.quintic.Estimation;
import dev.quintic.Observe;

/**
 * Simulates the habit model and estimates six of its parameters back, from a start away from the
 * truth. The design is that of Andreasen and Kronborg's toolbox.
 */
@Estimation(
    simulatedPeriods = 200,
    method = EXTENDED_PERTURBATION,
    order = 2,
    lags = {1, 5},
    evaluations = 10_000)
@Estimate(name = "beta", start = 0.975, lower = 0, upper = 1, width = 0.01)
@Estimate(name = "b", start = 0.35, lower = 0, upper = 1, width = 0.1)
@Estimate(name = "etaC", start = 3.5, lower = 0, upper = 10, width = 1)
@Estimate(name = "alpha", start = 0.62, lower = 0, upper = 1, width = 0.05)
@Estimate(name = "rhoA", start = 0.93, lower = 0, upper = 1, width = 0.05)
@Estimate(name = "stdA", start = 0.009, lower = 0, upper = 1, width = 0.001)
@Observe(variable = "c", as = LOG)
@Observe(variable = "iv", as = LOG)
@Observe(variable = "n", as = LOG)
public class HabitRbcRecovery extends HabitRbc {}
