package dev.quintic.examples;

import static dev.quintic.Quintic.*;
import static java.lang.Math.*;

import dev.quintic.*;

/**
 * A real business cycle model with log utility, calibrated as in Mutschler (2022). It has no
 * steady-state formulas: the values of its variables are guesses for the search.
 */
@Model(order = 2, label = "RBC model with leisure")
public class LeisureRbc {
  // spotless:off
  @Parameter double beta = 0.99, delta = 0.025, gamma = 1, psi = 1.6, alpha = 0.35, rho = 0.9;

  @Variable(label = "Output",      lower = 0, upper = 10)  double y = 1;
  @Variable(label = "Consumption", lower = 0, upper = 10)  double c = 0.8;
  @Variable(label = "Capital",     lower = 0, upper = 100) double k = 10;
  @Variable(label = "Hours",       lower = 0, upper = 1)   double l = 0.3;
  @Variable(label = "Technology",  lower = 0, upper = 10)  double a = 1;
  @Variable(label = "Rental rate", lower = 0, upper = 1)   double r = 0.04;
  @Variable(label = "Wage",        lower = 0, upper = 10)  double w = 2;
  @Variable(label = "Investment",  lower = 0, upper = 10)  double iv = 0.25;

  @Shock(std = 0.01) double ea;

  @Equation double saving()     { return eq(gamma / c, beta * lead(gamma / c * (1 - delta + r))); }
  @Equation double hours()      { return eq(w, psi * c / (gamma * (1 - l))); }
  @Equation double capital()    { return eq(k, (1 - delta) * lag(k) + iv); }
  @Equation double goods()      { return eq(y, c + iv); }
  @Equation double output()     { return eq(y, a * pow(lag(k), alpha) * pow(l, 1 - alpha)); }
  @Equation double wage()       { return eq(w, (1 - alpha) * y / l); }
  @Equation double rent()       { return eq(r, alpha * y / lag(k)); }
  @Equation double technology() { return eq(log(a), rho * log(lag(a)) + ea); }
  // spotless:on
}
