package base;

import static dev.quintic.Quintic.*;

import dev.quintic.*;

/** The steady state of y is level(). */
@Model(order = 1)
public abstract class Level {
  @Parameter public double tax = 1;
  @Variable public double y;

  protected abstract double level();

  double local() { return 1; }
  private double own() { return 10; }
  protected double hidden() { return local() + own(); }

  @Equation public double law() { return eq(y, tax * level()); }
}
