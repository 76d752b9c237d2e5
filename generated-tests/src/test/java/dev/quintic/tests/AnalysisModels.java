package dev.quintic.tests;

import static dev.quintic.Quintic.*;
import static java.lang.Math.*;

import dev.quintic.*;

/** Models whose responses and moments have closed forms. */
final class AnalysisModels {
  static final double RHO = 0.8;
  static final double STD = 0.2;

  private AnalysisModels() {}

  // spotless:off
  /** A Gaussian AR(1), with functions of it and of its lags. */
  @Model(order = 5)
  static class Gaussian {
    @Variable double z, x = 1, square;
    @Shock(std = STD) double e;
    @Equation double law()     { return eq(z, RHO * lag(z) + e); }
    @Equation double level()   { return eq(x, exp(z)); }
    @Equation double squared() { return eq(square, z * z); }
    @Series double change()    { return z - lag(z, 2); }
    @Series double product()   { return z * lag(z); }
    @Series double news()      { return e + lag(e); }
    @Series double positive()  { return max(z, 0); }
  }

  /** A state that feeds on its own square. */
  @Model(order = 5)
  static class Quadratic {
    @Variable double x;
    @Shock(std = 0.3) double e;
    @Equation double law() { return eq(x, 0.5 * lag(x) + 0.4 * lag(x) * lag(x) + e); }
  }

  /** A random walk, a follower that is cointegrated with it, its sum, and a constant. */
  @Model(order = 2)
  static class Wandering {
    @Variable double walk, follower, gap, total, fixed;
    @Shock(std = STD) double e;
    @Shock(std = 2 * STD) double u;
    @Equation double walking()   { return eq(walk, lag(walk) + e); }
    @Equation double following() { return eq(follower, RHO * lag(follower) + (1 - RHO) * walk + u); }
    @Equation double apart()     { return eq(gap, follower - walk); }
    @Equation double summing()   { return eq(total, lag(total) + walk); }
    @Equation double resting()   { return eq(fixed, lag(fixed)); }
    @SteadyState void rest()     { walk = 0; follower = 0; gap = 0; total = 0; fixed = 3; }
  }

  /** Every text in it would be markup or a formula somewhere. */
  @Model(order = 1, label = "</title><script>alert(1)</script>")
  static class Marked {
    @Parameter(label = "<img src=x onerror=alert(1)>", latex = "\\input{secret}") double rho = 0.5;
    @Variable(name = "=1+1", label = "</text><script>a & b</script>", latex = "</math><script>") double x;
    @Variable(name = "a_b%$&", label = "\\write18{x}", latex = "\\hat{y}^{*}_{i}") double y;
    @Shock(name = "../e<b>", std = 1) double e;
    @Equation double law()  { return eq(x, rho * lag(x) + e); }
    @Equation double sign() { return eq(y, -(x - lead(x)) / 2 - (pow(y, 2) - x)); }
  }
  // spotless:on
}
