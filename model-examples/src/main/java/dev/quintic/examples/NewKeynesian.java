package dev.quintic.examples;

import static dev.quintic.Quintic.*;
import static java.lang.Math.*;

import dev.quintic.*;

/**
 * A Calvo economy with trend inflation and no indexation, so that price dispersion matters at first
 * order. It has internal habits, costly capital adjustment and an inertial Taylor rule.
 */
@Model(order = 5, label = "New Keynesian model")
public class NewKeynesian {
  // spotless:off
  @Parameter double beta = 0.994, alpha = 0.33, delta = 0.025, rhoa = 0.92, rhod = 0.8;
  @Parameter(label = "Curvature of utility")         double sig = 2;
  @Parameter(label = "Habit")                        double h = 0.6;
  @Parameter(label = "Weight on hours")              double chi = 1.5;
  @Parameter(label = "Inverse Frisch elasticity")    double phi = 1.5;
  @Parameter(label = "Adjustment cost")              double kap = 8;
  @Parameter(label = "Elasticity between varieties") double epsi = 6;
  @Parameter(label = "Share of unchanged prices")    double theta = 0.72;
  @Parameter(label = "Trend inflation")              double pibar = 1.005;
  @Parameter double rhoR = 0.75, phipi = 1.8, phiy = 0.25;

  @Variable(label = "Consumption")             double c;
  @Variable(label = "Marginal utility")        double lam;
  @Variable(label = "Hours")                   double n;
  @Variable(label = "Wage")                    double w;
  @Variable(label = "Gross interest rate")     double R;
  @Variable(label = "Gross inflation")         double infl;
  @Variable(label = "Capital")                 double k;
  @Variable(label = "Investment")              double iv;
  @Variable(label = "Price of capital")        double q;
  @Variable(label = "Rental rate")             double rk;
  @Variable(label = "Output")                  double y;
  @Variable(label = "Price dispersion")        double vp;
  @Variable(label = "Marginal cost")           double mc;
  @Variable(label = "Discounted costs")        double x1;
  @Variable(label = "Discounted revenues")     double x2;
  @Variable(label = "Relative reset price")    double pstar;
  @Variable(label = "Log technology")          double a;
  @Variable(label = "Log preference")          double d;

  @Shock(std = 0.008, label = "Technology") double ea;
  @Shock(std = 0.015, label = "Preference") double ed;
  @Shock(std = 0.002, label = "Policy")     double em;

  double discount()      { return beta * lead(lam) / lam; }
  double felicitySlope() { return exp(d) * pow(c - h * lag(c), -sig); }
  double gap()           { return iv / lag(k) - delta; }
  double surviving()     { return 1 - delta - kap / 2 * gap() * gap(); }
  double taylorRule()    { return rhoR * log(beta * lag(R) / pibar) + (1 - rhoR) * (phipi * log(infl / pibar) + phiy * log(y / lag(y))) + em; }

  // Households
  @Equation double marginalUtility() { return eq(lam, felicitySlope() - beta * h * lead(felicitySlope())); }
  @Equation double labourSupply()    { return eq(chi * exp(d) * pow(n, phi), lam * w); }
  @Equation double bonds()           { return eq(1, discount() * R / lead(infl)); }
  @Equation double capital()         { return eq(k, surviving() * lag(k) + iv); }
  @Equation double investment()      { return eq(1, q * (1 - kap * gap())); }
  @Equation double priceOfCapital()  { return eq(q, discount() * lead(rk + q * (surviving() + kap * gap() * iv / lag(k)))); }

  // Firms
  @Equation double production() { return eq(y * vp, exp(a) * pow(lag(k), alpha) * pow(n, 1 - alpha)); }
  @Equation double wage()       { return eq(w, (1 - alpha) * mc * y * vp / n); }
  @Equation double rent()       { return eq(rk, alpha * mc * y * vp / lag(k)); }
  @Equation double costs()      { return eq(x1, mc * y + theta * discount() * lead(pow(infl, epsi) * x1)); }
  @Equation double revenues()   { return eq(x2, y + theta * discount() * lead(pow(infl, epsi - 1) * x2)); }
  @Equation double resetPrice() { return eq(pstar, epsi / (epsi - 1) * x1 / x2); }
  @Equation double priceIndex() { return eq(1, theta * pow(infl, epsi - 1) + (1 - theta) * pow(pstar, 1 - epsi)); }
  @Equation double dispersion() { return eq(vp, (1 - theta) * pow(pstar, -epsi) + theta * pow(infl, epsi) * lag(vp)); }

  // Markets, policy and driving forces
  @Equation double goods()      { return eq(y, c + iv); }
  @Equation double policy()     { return eq(log(beta * R / pibar), taylorRule()); }
  @Equation double technology() { return eq(a, rhoa * lag(a) + ea); }
  @Equation double preference() { return eq(d, rhod * lag(d) + ed); }
  // spotless:on

  @SteadyState
  void steadyState() {
    a = 0;
    d = 0;
    q = 1;
    infl = pibar;
    R = pibar / beta;
    rk = 1 / beta - 1 + delta;
    double costsKept = theta * pow(pibar, epsi);
    double revenuesKept = theta * pow(pibar, epsi - 1);
    pstar = pow((1 - revenuesKept) / (1 - theta), 1 / (1 - epsi));
    vp = (1 - theta) * pow(pstar, -epsi) / (1 - costsKept);
    mc = pstar * (epsi - 1) / epsi * (1 - beta * costsKept) / (1 - beta * revenuesKept);
    double capitalPerHour = pow(alpha * mc / rk, 1 / (1 - alpha));
    double consumptionPerHour = pow(capitalPerHour, alpha) / vp - delta * capitalPerHour;
    w = (1 - alpha) * mc * pow(capitalPerHour, alpha);
    n = pow(w * (1 - beta * h) * pow((1 - h) * consumptionPerHour, -sig) / chi, 1 / (phi + sig));
    k = capitalPerHour * n;
    c = consumptionPerHour * n;
    iv = delta * k;
    y = c + iv;
    lam = (1 - beta * h) * pow((1 - h) * c, -sig);
    x1 = mc * y / (1 - beta * costsKept);
    x2 = y / (1 - beta * revenuesKept);
  }
}
