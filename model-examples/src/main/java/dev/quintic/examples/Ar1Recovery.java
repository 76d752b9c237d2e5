package dev.quintic.examples;

import static dev.quintic.Quintic.eq;
import static dev.quintic.Quintic.lag;
import static dev.quintic.Weights.IDENTITY;
import static dev.quintic.Weights.OPTIMAL;

import dev.quintic.Equation;
import dev.quintic.Estimate;
import dev.quintic.Estimation;
import dev.quintic.Model;
import dev.quintic.Observe;
import dev.quintic.Parameter;
import dev.quintic.Shock;
import dev.quintic.Variable;

/** The smallest estimation: an AR(1) is simulated, and its two parameters are estimated back. */
@Model(order = 1, label = "AR(1)")
@Estimation(
    simulatedPeriods = 200,
    paths = 10,
    lags = 1,
    neweyWestLags = 4,
    weights = {IDENTITY, OPTIMAL})
@Estimate(name = "rho", start = 0.1, lower = -0.99, upper = 0.99, width = 0.3)
@Estimate(name = "sigma", start = 2, lower = 0.01, upper = 10)
@Observe(variable = "y")
public class Ar1Recovery {
  @Parameter protected double rho = 0.5, sigma = 1;
  @Variable protected double y;
  @Shock protected double e;

  @Equation
  protected double law() {
    return eq(y, rho * lag(y) + sigma * e);
  }
}
