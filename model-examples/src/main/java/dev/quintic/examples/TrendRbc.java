package dev.quintic.examples;

import static dev.quintic.Quintic.*;
import static java.lang.Math.*;

import dev.quintic.*;

/**
 * A real business cycle model with a deterministic trend, after Heer and Maußner. Quantities are
 * divided by the trend, and capital is dated at the start of the period.
 */
@Model(order = 3, label = "RBC model with a deterministic trend")
public class TrendRbc {
  // spotless:off
  @Parameter(label = "Growth factor of the trend") double a = 1.004;
  @Parameter double alpha = 0.36, beta = 0.99, delta = 0.025, eta = 2, theta = 2, rho = 0.95;

  @Variable(label = "Capital", predetermined = true) double k;
  @Variable(label = "Output")                        double y;
  @Variable(label = "Consumption")                   double c;
  @Variable(label = "Investment")                    double iv;
  @Variable(label = "Hours")                         double n;
  @Variable(label = "Log productivity")              double z;

  @Shock(std = 0.007) double ez;

  double marginalUtility() { return pow(c, -eta) * pow(1 - n, theta * (1 - eta)); }
  double discount()        { return beta * pow(a, -eta) * lead(marginalUtility()) / marginalUtility(); }

  @Equation double production()   { return eq(y, exp(z) * pow(n, 1 - alpha) * pow(k, alpha)); }
  @Equation double labourSupply() { return eq(theta * c / (1 - n), (1 - alpha) * y / n); }
  @Equation double goods()        { return eq(y, c + iv); }
  @Equation double capital()      { return eq(a * lead(k), (1 - delta) * k + iv); }
  @Equation double euler()        { return eq(1, discount() * lead(1 - delta + alpha * y / k)); }

  @ShockProcess double productivity() { return eq(lead(z), rho * z + lead(ez)); }
  // spotless:on

  @SteadyState
  void steadyState() {
    double outputPerCapital = (pow(a, eta) / beta - 1 + delta) / alpha;
    double consumptionShare = 1 - (a - 1 + delta) / outputPerCapital;
    z = 0;
    n = (1 - alpha) / (1 - alpha + theta * consumptionShare);
    k = n * pow(outputPerCapital, 1 / (alpha - 1));
    y = outputPerCapital * k;
    c = consumptionShare * y;
    iv = y - c;
  }
}
