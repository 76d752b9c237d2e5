package dev.quintic.tests;

import static dev.quintic.Quintic.*;
import static java.lang.Math.*;

import dev.quintic.*;

/** Models with closed forms that several tests use. */
final class SmallModels {
  private SmallModels() {}

  /** Log utility and full depreciation: k = αβ exp(z) k(-1)^α. */
  @Model(order = 5)
  static class BrockMirman {
    @Parameter double alpha = 0.36, beta = 0.99, rho = 0.9;
    @Variable double c = 0.4, k = 0.2, z;

    @Shock(std = 0.02)
    double e;

    double output() {
      return exp(z) * pow(lag(k), alpha);
    }

    @Equation
    double euler() {
      return eq(1 / c, beta * lead(alpha * output() / c) / k);
    }

    @Equation
    double goods() {
      return eq(c + k, output());
    }

    @Equation
    double technology() {
      return eq(z, rho * lag(z) + e);
    }
  }

  /** p = Σ β^j E max(z(+j), floor), for a process z with a second lag. */
  @Model(order = 2)
  static class Floored {
    @Parameter double beta = 0.9, floor = -1, first = 1.5, second = -0.6;
    @Variable double p, payoff, z;

    @Shock(std = 0.1)
    double e;

    @Equation
    double price() {
      return eq(p, payoff + beta * lead(p));
    }

    @Equation
    double bound() {
      return eq(payoff, max(z, floor));
    }

    @Equation
    double law() {
      return eq(z, first * lag(z) + second * lag(z, 2) + e);
    }
  }
}
