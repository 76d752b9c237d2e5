package dev.quintic.examples;

import static dev.quintic.Observation.LOG_GROWTH;
import static dev.quintic.SolutionMethod.EXTENDED_PERTURBATION;

import dev.quintic.Calibrate;
import dev.quintic.Estimate;
import dev.quintic.Estimation;
import dev.quintic.Observe;

/** The habit model, estimated on the growth of US output, consumption and investment per head. */
@Estimation(
    data = "us-quarterly.csv",
    method = EXTENDED_PERTURBATION,
    order = 3,
    lags = {1, 5})
@Calibrate(name = "rhoA", value = 0.995)
@Estimate(name = "b", start = 0.2, lower = 0, upper = 1)
@Estimate(name = "etaC", start = 2, lower = 0, upper = 10)
@Estimate(name = "stdA", lower = 0, upper = 1)
@Observe(variable = "y", column = "output", as = LOG_GROWTH, demean = true)
@Observe(variable = "c", column = "consumption", as = LOG_GROWTH, demean = true)
@Observe(variable = "iv", column = "investment", as = LOG_GROWTH, demean = true)
public class HabitRbcOnUsData extends HabitRbc {}
