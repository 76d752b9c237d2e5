package dev.quintic.examples;

import static dev.quintic.Quintic.*;
import static dev.quintic.Transform.LOG;
import static java.lang.Math.*;

import dev.quintic.*;

/**
 * A real business cycle model with internal habits and a preference shock, after Andreasen and
 * Kronborg (2022). It is written in levels and approximated in logs.
 */
@Model(order = 5, label = "RBC model with habits")
public class HabitRbc {
  // spotless:off
  @Parameter(label = "Depreciation")             protected double delta = 0.025;
  @Parameter(label = "Discount factor")          protected double beta = 0.984;
  @Parameter(label = "Habit")                    protected double b = 0.5;
  @Parameter(label = "Curvature in leisure")     protected double etaL = 1;
  @Parameter(label = "Curvature in consumption") protected double etaC = 5;
  @Parameter(label = "Weight on leisure")        protected double theta = 3.48;
  @Parameter(label = "Share of labour")          protected double alpha = 0.667;
  @Parameter protected double rhoA = 0.979, rhoD = 0.95, stdA = 0.0072, stdD = 0.01;

  @Variable(transform = LOG, label = "Capital")          protected double k;
  @Variable(transform = LOG, label = "Consumption")      protected double c;
  @Variable(transform = LOG, label = "Investment")       protected double iv;
  @Variable(transform = LOG, label = "Output")           protected double y;
  @Variable(transform = LOG, label = "Marginal utility") protected double la;
  @Variable(transform = LOG, label = "Hours")            protected double n;
  @Variable(transform = LOG, label = "Rental rate")      protected double rk;
  @Variable(transform = LOG, label = "Wage")             protected double w;
  @Variable(transform = LOG, label = "Technology")       protected double a;
  @Variable(transform = LOG, label = "Preference")       protected double d;

  @Shock protected double ea, ed;

  protected double felicitySlope() { return d * pow(c - b * lag(c), -etaC); }

  @Equation protected double marginalUtility() { return eq(la, felicitySlope() - beta * b * lead(felicitySlope())); }
  @Equation protected double labourSupply()    { return eq(la * w, theta * d * pow(1 - n, -etaL)); }
  @Equation protected double euler()           { return eq(la, beta * lead(la * (rk + 1 - delta))); }
  @Equation protected double rent()            { return eq(rk, (1 - alpha) * y / lag(k)); }
  @Equation protected double wage()            { return eq(w, alpha * y / n); }
  @Equation protected double goods()           { return eq(y, c + iv); }
  @Equation protected double production()      { return eq(y, a * pow(lag(k), 1 - alpha) * pow(n, alpha)); }
  @Equation protected double capital()         { return eq(k, (1 - delta) * lag(k) + iv); }
  @Equation protected double technology()      { return eq(log(a), rhoA * log(lag(a)) + stdA * ea); }
  @Equation protected double preference()      { return eq(log(d), rhoD * log(lag(d)) + stdD * ed); }
  // spotless:on

  @SteadyState
  protected void steadyState() {
    a = 1;
    d = 1;
    rk = 1 / beta - 1 + delta;
    double capitalPerHour = pow((1 - alpha) / rk, 1 / alpha);
    double outputPerHour = pow(capitalPerHour, 1 - alpha);
    double consumptionPerHour = outputPerHour - delta * capitalPerHour;
    w = alpha * outputPerHour;
    // Hours have no closed form. This is the labour supply condition, in logs.
    double level = log((1 - beta * b) * w / theta) - etaC * log((1 - b) * consumptionPerHour);
    n = root(hours -> level - etaC * log(hours) + etaL * log(1 - hours), 1e-12, 1 - 1e-12);
    k = capitalPerHour * n;
    y = outputPerHour * n;
    c = consumptionPerHour * n;
    iv = delta * k;
    la = (1 - beta * b) * pow((1 - b) * c, -etaC);
  }
}
