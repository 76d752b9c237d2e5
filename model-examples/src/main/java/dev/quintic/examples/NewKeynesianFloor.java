package dev.quintic.examples;

import static dev.quintic.Quintic.*;
import static java.lang.Math.*;

import dev.quintic.*;

/**
 * The New Keynesian model with a floor under the interest rate. The extended path and perfect
 * foresight honour the floor, and perturbation does not.
 */
@Model(order = 3, label = "New Keynesian model with an interest rate floor")
public class NewKeynesianFloor extends NewKeynesian {
  @Parameter(label = "Lowest gross interest rate")
  double floor = 1;

  @Exogenous(label = "Convenience yield of bonds")
  double premium = 0;

  @Override
  double policy() {
    return eq(R, max(floor, pibar / beta * exp(taylorRule())));
  }

  @Override
  double bonds() {
    return eq(1, discount() * R * exp(premium) / lead(infl));
  }

  /** Households flee to safe bonds for six quarters, and the rate falls to its floor. */
  @Scenario
  void slump(Changes changes) {
    changes.temporary("premium", 1, 6, 0.012);
  }
}
