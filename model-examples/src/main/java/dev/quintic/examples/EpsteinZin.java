package dev.quintic.examples;

import static dev.quintic.Quintic.*;
import static dev.quintic.Transform.*;
import static java.lang.Math.*;

import dev.quintic.*;

/**
 * A real business cycle model with Epstein-Zin preferences and stochastic volatility. Risk aversion
 * first moves the solution at order 2, and shocks to volatility at order 3.
 */
@Model(order = 5, label = "RBC model with Epstein-Zin preferences and stochastic volatility")
public class EpsteinZin {
  // spotless:off
  @Parameter double beta = 0.99, alpha = 0.3, delta = 0.02, rhoZ = 0.95, rhoV = 0.9;
  @Parameter(label = "Risk aversion")                 double gamma = 10;
  @Parameter(label = "Elasticity of substitution")    double psi = 0.5;
  @Parameter(label = "Volatility of productivity")    double stdZ = 0.007;
  @Parameter(label = "Volatility of that volatility") double stdV = 0.1;
  @Parameter(label = "Weight on consumption")         double nu;

  @Variable(transform = LOG, label = "Value")                double v;
  @Variable(transform = LOG, label = "Certainty equivalent") double ce;
  @Variable(transform = LOG, label = "Consumption")          double c;
  @Variable(transform = LOGISTIC, label = "Hours")           double n;
  @Variable(transform = LOG, label = "Capital")              double k;
  @Variable(transform = LOG, label = "Output")               double y;
  @Variable(label = "Gross safe rate")                       double rf;
  @Variable(label = "Log productivity")                      double z;
  @Variable(label = "Log volatility")                        double s;

  @Shock double ez, es;

  double curvature()   { return 1 - 1 / psi; }
  double bundle()      { return pow(c, nu) * pow(1 - n, 1 - nu); }
  double surprise()    { return lead(v) / ce; }
  double grossReturn() { return alpha * y / lag(k) + 1 - delta; }
  double discount()    { return beta * pow(lead(bundle()) / bundle(), curvature()) * c / lead(c) * pow(surprise(), 1 - gamma - curvature()); }

  @Equation double value()        { return eq(pow(v, curvature()), (1 - beta) * pow(bundle(), curvature()) + beta * pow(ce, curvature())); }
  @Equation double certainty()    { return eq(1, pow(surprise(), 1 - gamma)); }
  @Equation double euler()        { return eq(1, discount() * lead(grossReturn())); }
  @Equation double safeRate()     { return eq(1, discount() * rf); }
  @Equation double labourSupply() { return eq((1 - nu) / nu * c / (1 - n), (1 - alpha) * y / n); }
  @Equation double production()   { return eq(y, exp(z) * pow(lag(k), alpha) * pow(n, 1 - alpha)); }
  @Equation double capital()      { return eq(k, (1 - delta) * lag(k) + y - c); }
  @Equation double productivity() { return eq(z, rhoZ * lag(z) + stdZ * exp(s) * ez); }
  @Equation double volatility()   { return eq(s, rhoV * lag(s) + stdV * es); }

  @Series(label = "Excess return on capital") double excessReturn() { return grossReturn() - lag(rf); }
  // spotless:on

  /** The weight on consumption is chosen so that hours are a third of the time. */
  @SteadyState
  void steadyState() {
    z = 0;
    s = 0;
    n = 1.0 / 3;
    rf = 1 / beta;
    k = n * pow(alpha / (rf - 1 + delta), 1 / (1 - alpha));
    y = pow(k, alpha) * pow(n, 1 - alpha);
    c = y - delta * k;
    nu = 1 / (1 + (1 - alpha) * y / c * (1 - n) / n);
    v = bundle();
    ce = v;
  }
}
