package dev.quintic.examples;

import static dev.quintic.Quintic.*;
import static java.lang.Math.*;

import dev.quintic.*;

/** The Lucas tree of Burnside (1998), whose exact solution is known. */
@Model(order = 5, label = "Burnside's asset pricing model")
public class AssetBurnside {
  // spotless:off
  @Parameter double beta = 0.95, theta = -1.5, rho = -0.139, xbar = 0.0179, std = 0.0348;

  @Variable(label = "Price-dividend ratio") double y;
  @Variable(label = "Dividend growth")      double x;

  @Shock double e;

  @Equation double price()  { return eq(y, beta * lead(exp(theta * x) * (1 + y))); }
  @Equation double growth() { return eq(x, (1 - rho) * xbar + rho * lag(x) + e); }
  // spotless:on

  @ShockDistribution
  void shocks(Innovations shocks) {
    shocks.std("e", std);
  }

  @SteadyState
  void steadyState() {
    x = xbar;
    y = 1 / (1 / (beta * exp(theta * xbar)) - 1);
  }
}
