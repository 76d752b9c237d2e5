package dev.quintic.examples;

import static dev.quintic.Quintic.*;
import static java.lang.Math.*;

import dev.quintic.*;

/**
 * A real business cycle model whose technology A is a random walk with drift, after Heer and
 * Maußner. Flows are divided by last period's A, and the end-of-period stock by this period's.
 */
@Model(order = 3, label = "RBC model with a stochastic trend")
public class UnitRootRbc {
  // spotless:off
  @Parameter(label = "Mean growth factor") double abar = 1.004;
  @Parameter double alpha = 0.36, beta = 0.99, delta = 0.025, eta = 2, theta = 2;

  @Variable(label = "Capital")                  double k;
  @Variable(label = "Growth factor of A")       double a;
  @Variable(label = "Output", trend = "a")      double y;
  @Variable(label = "Consumption", trend = "a") double c;
  @Variable(label = "Investment", trend = "a")  double iv;
  @Variable(label = "Hours")                    double n;

  @Shock(std = 0.018) double zeta;

  double marginalUtility() { return pow(c, -eta) * pow(1 - n, theta * (1 - eta)); }
  double discount()        { return beta * pow(a, -eta) * lead(marginalUtility()) / marginalUtility(); }

  @Equation double production()   { return eq(y, pow(a * n, 1 - alpha) * pow(lag(k), alpha)); }
  @Equation double labourSupply() { return eq(theta * c / (1 - n), (1 - alpha) * y / n); }
  @Equation double growth()       { return eq(a, abar * exp(zeta)); }
  @Equation double goods()        { return eq(y, c + iv); }
  @Equation double capital()      { return eq(a * k, (1 - delta) * lag(k) + iv); }
  @Equation double euler()        { return eq(1, discount() * (1 - delta + alpha * lead(y) / k)); }
  // spotless:on

  @SteadyState
  void steadyState() {
    a = abar;
    double outputPerCapital = (pow(a, eta) / beta - 1 + delta) / alpha;
    double consumptionShare = 1 - (a - 1 + delta) / outputPerCapital;
    n = (1 - alpha) / (1 - alpha + theta * consumptionShare);
    k = a * n * pow(outputPerCapital, 1 / (alpha - 1));
    y = outputPerCapital * k;
    c = consumptionShare * y;
    iv = y - c;
  }
}
