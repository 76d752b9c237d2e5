package dev.quintic.examples;

import static dev.quintic.Quintic.*;
import static java.lang.Math.*;

import dev.quintic.*;

/**
 * A real business cycle model with three taxes, whose revenue is handed back. Each scenario raises
 * one rate for good, two years after it is announced.
 */
@Model(order = 2, label = "RBC model with taxes")
public class TaxRbc {
  // spotless:off
  @Parameter double alpha = 0.35, beta = 0.97, delta = 0.06, gamma = 0.4, rho = 0.95;
  @Parameter(label = "Rise of the rate") double rise = 0.01;

  @Exogenous(label = "Consumption tax") double tauc = 0.1;
  @Exogenous(label = "Labour tax")      double taun = 0.35;
  @Exogenous(label = "Capital tax")     double tauk = 0.22;

  // The values are rough guesses of the steady state.
  @Variable(label = "Output")      double Y = 1;
  @Variable(label = "Consumption") double C = 0.8;
  @Variable(label = "Investment")  double I = 0.2;
  @Variable(label = "Revenue")     double T;
  @Variable(label = "Capital")     double K = 3.5;
  @Variable(label = "Hours")       double N = 0.3;
  @Variable(label = "Rental rate") double R;
  @Variable(label = "Wage")        double W;
  @Variable(label = "Technology")  double A = 1;

  @Shock(std = 0.01) double e;

  protected double expectedCapitalTax() { return lead(tauk); }
  double netReturn() { return 1 + (1 - expectedCapitalTax()) * (lead(R) - delta); }

  @Equation double labourSupply() { return eq((1 - gamma) * (1 + tauc) * C, gamma * (1 - taun) * W * (1 - N)); }
  @Equation double euler()        { return eq(1, beta * netReturn() * (1 + tauc) * C / lead((1 + tauc) * C)); }
  @Equation double production()   { return eq(Y, A * pow(lag(K), alpha) * pow(N, 1 - alpha)); }
  @Equation double capital()      { return eq(K, (1 - delta) * lag(K) + I); }
  @Equation double goods()        { return eq(Y, C + I); }
  @Equation double wage()         { return eq(W, (1 - alpha) * Y / N); }
  @Equation double rent()         { return eq(R, alpha * Y / lag(K)); }
  @Equation double revenue()      { return eq(T, tauc * C + taun * W * N + tauk * (R - delta) * lag(K)); }
  @Equation double technology()   { return eq(log(A), rho * log(lag(A)) + e); }

  @Scenario(periods = 60) void consumption(Changes changes) { changes.permanent("tauc", 9, tauc + rise); }
  @Scenario(periods = 60) void capital(Changes changes)     { changes.permanent("tauk", 9, tauk + rise); }
  @Scenario(periods = 60) void labour(Changes changes)      { changes.permanent("taun", 9, taun + rise); }
  // spotless:on
}
