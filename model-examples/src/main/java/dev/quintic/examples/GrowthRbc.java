package dev.quintic.examples;

import static dev.quintic.Quintic.*;
import static java.lang.Math.*;

import dev.quintic.*;

/**
 * An annual real business cycle model on a balanced growth path, per effective worker. Its
 * projection is the textbook one: hours as a logistic of a quadratic in log A and log k.
 */
@Model(order = 5, label = "Annual RBC model with growth")
@Projection(
    approximate = @Projection.Approximate(variable = "h", transform = Transform.LOGISTIC),
    basis = Projection.Basis.COMPLETE,
    degree = 2,
    grid = Projection.Grid.EVEN,
    points = 11,
    width = 0.1)
public class GrowthRbc {
  // spotless:off
  @Parameter(label = "Discount factor")         double beta = 0.93432960048692;
  @Parameter(label = "Curvature of utility")    double sigma = 1;
  @Parameter(label = "Weight on consumption")   double gamma = 0.468148849;
  @Parameter(label = "Population growth")       double n = 0;
  @Parameter(label = "Share of capital")        double alpha = 0.35;
  @Parameter(label = "Depreciation")            double delta = 0.048080529;
  @Parameter(label = "Mean productivity")       double Ass = 1;
  @Parameter(label = "Persistence")             double rho = 0.79684266;
  @Parameter(label = "Productivity growth")     double gA = 0;
  @Parameter(label = "Growth of output a head") double g = pow(1 + gA, 1 / (1 - alpha)) - 1;

  @Variable(label = "Consumption")      double c;
  @Variable(label = "Hours")            double h;
  @Variable(label = "Capital")          double k;
  @Variable(label = "Output")           double y;
  @Variable(label = "Investment")       double x;
  @Variable(label = "Saving rate")      double s;
  @Variable(label = "Wage")             double w;
  @Variable(label = "Rental rate")      double r;
  @Variable(label = "Log productivity") double z;

  @Shock(std = 0.011877488) double e;

  double marginalUtility() { return pow(c, gamma * (1 - sigma) - 1) * pow(1 - h, (1 - gamma) * (1 - sigma)); }
  double discount()        { return beta * pow(1 + g, gamma * (1 - sigma) - 1); }

  @Equation double labourSupply() { return eq((1 - gamma) / gamma * c / (1 - h), w); }
  @Equation double euler()        { return eq(marginalUtility(), discount() * lead(marginalUtility() * (r + 1 - delta))); }
  @Equation double capital()      { return eq((1 + g) * (1 + n) * k, x + (1 - delta) * lag(k)); }
  @Equation double production()   { return eq(y, Ass * exp(z) * pow(lag(k), alpha) * pow(h, 1 - alpha)); }
  @Equation double goods()        { return eq(x, y - c); }
  @Equation double savingRate()   { return eq(s, x / y); }
  @Equation double wage()         { return eq(w, (1 - alpha) * y / h); }
  @Equation double rent()         { return eq(r, alpha * y / lag(k)); }
  @Equation double productivity() { return eq(z, rho * lag(z) + e); }
  // spotless:on

  @SteadyState
  void steadyState() {
    z = 0;
    r = 1 / discount() - 1 + delta;
    s = ((1 + g) * (1 + n) - 1 + delta) * alpha / r;
    h = gamma * (1 - alpha) / (gamma * (1 - alpha) + (1 - gamma) * (1 - s));
    k = h * pow(alpha * Ass / r, 1 / (1 - alpha));
    y = r * k / alpha;
    x = s * y;
    c = y - x;
    w = (1 - alpha) * y / h;
  }
}
