package dev.quintic.examples;

import static dev.quintic.Quintic.*;
import static java.lang.Math.*;

import dev.quintic.*;

/**
 * Economies that share risk completely and adjust capital at a cost. Curvature, adjustment cost and
 * persistence differ by country. For another number of them, override {@link #countries}.
 */
@Model(order = 5, label = "Multi-country RBC model")
public class MultiCountry {
  // spotless:off
  protected int countries() { return 2; }

  @SuppressWarnings("this-escape") // countries() reads no field, so it may run this early.
  final int N = countries();

  @Parameter double alpha = 0.36, beta = 0.99, delta = 0.025;
  @Parameter(label = "Productivity")    double A = (1 / beta - 1 + delta) / alpha;
  @Parameter(label = "Curvature")       double[] gam = each(N, j -> 1 + 2.0 * (j + 1) / N);
  @Parameter(label = "Adjustment cost") double[] phi = each(N, j -> 2 + 3.0 * (j + 1) / N);
  @Parameter(label = "Persistence")     double[] rho = each(N, j -> 0.96 - 0.08 * (j + 1) / N);

  @Variable(label = "Marginal utility") double lam;
  @Variable(label = "Consumption")      double[] c = new double[N];
  @Variable(label = "Output")           double[] y = new double[N];
  @Variable(label = "Investment")       double[] iv = new double[N];
  @Variable(label = "Capital")          double[] k = new double[N];
  @Variable(label = "Log technology")   double[] a = new double[N];

  @Shock(std = 0.006, label = "World")  double ew;
  @Shock(std = 0.01, label = "Country") double[] e = new double[N];

  double growth(int j) { return k[j] / lag(k[j]); }
  double cost(int j)   { return phi[j] / 2 * lag(k[j]) * pow(growth(j) - 1, 2); }
  double payoff(int j) { return 1 - delta + alpha * y[j] / lag(k[j]) + phi[j] / 2 * (pow(growth(j), 2) - 1); }

  @Equation double[] riskSharing() { return each(N, j -> eq(lam, pow(c[j] / (A - delta), -gam[j]))); }
  @Equation double[] production()  { return each(N, j -> eq(y[j], A * exp(a[j]) * pow(lag(k[j]), alpha))); }
  @Equation double[] capital()     { return each(N, j -> eq(k[j], (1 - delta) * lag(k[j]) + iv[j])); }
  @Equation double[] euler()       { return each(N, j -> eq(lam * (1 + phi[j] * (growth(j) - 1)), beta * lead(lam * payoff(j)))); }
  @Equation double[] technology()  { return each(N, j -> eq(a[j], rho[j] * lag(a[j]) + e[j] + ew)); }
  @Equation double   goods()       { return eq(sum(N, j -> y[j]), sum(N, j -> c[j] + iv[j] + cost(j))); }
  // spotless:on

  @SteadyState
  void steadyState() {
    lam = 1;
    for (int j = 0; j < N; j++) {
      c[j] = A - delta;
      y[j] = A;
      iv[j] = delta;
      k[j] = 1;
      a[j] = 0;
    }
  }
}
