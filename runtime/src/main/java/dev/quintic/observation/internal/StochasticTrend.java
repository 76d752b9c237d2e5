package dev.quintic.observation.internal;

import dev.quintic.ModelException;
import dev.quintic.internal.Text;
import dev.quintic.internal.spi.Description;
import dev.quintic.model.CompiledModel;
import dev.quintic.steady.SteadyPoint;

/**
 * Follows the stochastic trend A of a variable or series along a path. The level with its trend is
 * A(t-1)^ξ v(t). A is kept in logs, so that it cannot overflow.
 */
public final class StochasticTrend {
  private final String name;
  private final int growth;
  private final double power;
  private double drift;
  private double logLevel;

  /** The trend of the quantity at this position among the variables and then the derived series. */
  public StochasticTrend(CompiledModel model, int position) {
    int declared = model.variables().size();
    Description.Trend trend =
        position < declared
            ? model.description().variables().get(position).trend()
            : model.description().series().get(position - declared).trend();
    name =
        position < declared
            ? model.variables().get(position)
            : model.series().get(position - declared);
    growth = trend.growth().isEmpty() ? -1 : model.variable(trend.growth());
    power = trend.power();
  }

  /** Measures A against the balanced growth path of this steady state. */
  public StochasticTrend relativeTo(SteadyPoint steady) {
    drift = exists() ? Math.log(steady.levels()[growth]) : 0;
    return this;
  }

  /** Whether the quantity is declared with a trend. Without one, A stays 1. */
  public boolean exists() {
    return growth >= 0;
  }

  /** The position of the variable that is A's growth factor, or -1. */
  public int growth() {
    return growth;
  }

  /** ξ. */
  public double power() {
    return power;
  }

  /** Sets A to 1. */
  public void restart() {
    logLevel = 0;
  }

  /** Returns ξ log A(t-1), and moves on by the growth factor among the levels of period t. */
  public double next(double[] levels) {
    double before = logLevel;
    if (exists()) {
      if (!(levels[growth] > 0)) {
        throw new ModelException(
            Text.format(
                "The growth factor of the trend of '%s' falls to %s. Use smaller shocks.",
                name, Text.number(levels[growth])));
      }
      logLevel += power * (Math.log(levels[growth]) - drift);
    }
    return before;
  }
}
