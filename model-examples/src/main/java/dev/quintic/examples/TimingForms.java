package dev.quintic.examples;

import static dev.quintic.Quintic.*;
import static java.lang.Math.*;

import dev.quintic.*;

/** A growth model that uses every way of writing time: long leads and lags, also of shocks. */
@Model(order = 3, label = "Timing forms")
public class TimingForms {
  // spotless:off
  @Parameter double alpha = 0.3, beta = 0.96, delta = 0.1, gam = 3, share = 0.2;
  @Parameter double rho1 = 1.1, rho2 = -0.35, ma = 0.4, rhog = 0.6;

  @Variable(label = "Capital", predetermined = true) double k;
  @Variable(label = "Consumption")                   double c;
  @Variable(label = "Output")                        double y;
  @Variable(label = "Log productivity")              double z;
  @Variable(label = "Log government spending")       double g;
  @Variable(label = "Price of a two-period bond")    double p2;
  @Variable(label = "Expected five-period growth")   double f;
  @Variable(label = "Slump indicator")               double slump;
  @Variable(label = "Expected boom indicator")       double boom;

  @Shock(std = 0.01) double ez;
  @Shock(std = 0.03) double eg;

  double discount(int periods) { return pow(beta, periods) * pow(c / lead(c, periods), gam); }

  @Equation double production()   { return eq(y, exp(z) * pow(k, alpha)); }
  @Equation double capital()      { return eq(lead(k), (1 - delta) * k + y - c - share * steady(y) * exp(g)); }
  @Equation double euler()        { return eq(1, discount(1) * lead(1 - delta + alpha * y / k)); }
  @Equation double productivity() { return eq(z, rho1 * lag(z) + rho2 * lag(z, 2) + ez + ma * lag(ez)); }
  @Equation double spending()     { return eq(g, rhog * lag(g, 3) + eg - 0.5 * lag(eg, 2)); }
  @Equation double bond()         { return eq(p2, discount(2)); }
  @Equation double forecast()     { return eq(f, lead(y, 3) / lag(y, 2)); }
  @Equation double inSlump()      { return eq(slump, normcdf(5 * (1 - y / steady(y)) - 0.5)); }
  @Equation double inBoom()       { return eq(boom, normcdf(lead(z), 0.05, 0.2)); }
  // spotless:on

  @ShockDistribution
  void shocks(Innovations shocks) {
    shocks.correlation("ez", "eg", 0.4);
  }

  /** The bond, the forecast and the indicators are left to the search. */
  @SteadyState
  void steadyState() {
    z = 0;
    g = 0;
    k = pow(alpha / (1 / beta - 1 + delta), 1 / (1 - alpha));
    y = pow(k, alpha);
    c = (1 - share) * y - delta * k;
  }
}
