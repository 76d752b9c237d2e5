package dev.quintic.examples;

import static dev.quintic.MomentCovariance.SIMULATED;
import static dev.quintic.MomentSet.CORRELATIONS;
import static dev.quintic.Quintic.eq;
import static dev.quintic.Quintic.lag;
import static dev.quintic.Quintic.lead;
import static java.lang.Math.exp;
import static java.lang.Math.pow;

import dev.quintic.Equation;
import dev.quintic.Estimate;
import dev.quintic.Estimation;
import dev.quintic.Model;
import dev.quintic.Observation;
import dev.quintic.Observe;
import dev.quintic.Parameter;
import dev.quintic.Shock;
import dev.quintic.SteadyState;
import dev.quintic.Transform;
import dev.quintic.Variable;

/**
 * Simulates forty years of a growth model with shocks to technology and government spending, and
 * estimates three parameters back from log output and log consumption. These levels are very
 * persistent, so the estimation uses correlations and a simulated covariance.
 */
@Model(order = 2, label = "RBC model with government spending")
@Estimation(simulatedPeriods = 160, momentSet = CORRELATIONS, covariance = SIMULATED, paths = 10)
@Estimate(name = "rhoZ", start = 0.9, lower = 0, upper = 0.9999, width = 0.05)
@Estimate(name = "stdZ", start = 0.015, lower = 0, upper = 1)
@Estimate(name = "gBar", start = 0.6, lower = 0, upper = 2)
@Observe(variable = "y", as = Observation.LOG)
@Observe(variable = "c", as = Observation.LOG)
public class RbcRecovery {
  // spotless:off
  @Parameter protected double alpha = 0.36, beta = 0.99, delta = 0.025, rhoZ = 0.95, rhoG = 0.9;
  @Parameter(label = "Curvature of utility")      protected double gamma = 2;
  @Parameter(label = "Government spending")       protected double gBar = 0.7;
  @Parameter(label = "Size of technology shocks") protected double stdZ = 0.01;
  @Parameter(label = "Size of spending shocks")   protected double stdG = 0.01;

  @Variable(transform = Transform.LOG, label = "Output")      protected double y;
  @Variable(transform = Transform.LOG, label = "Consumption") protected double c;
  @Variable(transform = Transform.LOG, label = "Capital")     protected double k;
  @Variable(label = "Log technology")                         protected double z;
  @Variable(label = "Log deviation of spending")              protected double g;
  @Shock protected double ez, eg;

  @Equation protected double euler()      { return eq(pow(c, -gamma), beta * lead(pow(c, -gamma) * (alpha * y / lag(k) + 1 - delta))); }
  @Equation protected double production() { return eq(y, exp(z) * pow(lag(k), alpha)); }
  @Equation protected double capital()    { return eq(k, (1 - delta) * lag(k) + y - c - gBar * exp(g)); }
  @Equation protected double technology() { return eq(z, rhoZ * lag(z) + stdZ * ez); }
  @Equation protected double spending()   { return eq(g, rhoG * lag(g) + stdG * eg); }
  // spotless:on

  @SteadyState
  protected void steadyState() {
    z = 0;
    g = 0;
    k = pow(alpha / (1 / beta - 1 + delta), 1 / (1 - alpha));
    y = pow(k, alpha);
    c = y - delta * k - gBar;
  }
}
