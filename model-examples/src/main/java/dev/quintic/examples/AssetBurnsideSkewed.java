package dev.quintic.examples;

import dev.quintic.*;

/**
 * The same tree with a rare disaster: a fall of seven standard deviations, once in fifty periods.
 */
@Model(order = 5, label = "Burnside's asset pricing model with disasters")
public class AssetBurnsideSkewed extends AssetBurnside {
  @Override
  void shocks(Innovations shocks) {
    shocks.discrete("e", new double[] {-7 * std, std / 7}, new double[] {0.02, 0.98});
  }
}
