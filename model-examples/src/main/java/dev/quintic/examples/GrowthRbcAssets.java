package dev.quintic.examples;

import static dev.quintic.Quintic.lag;

import dev.quintic.Series;

/** The annual model with the two series that price its capital. */
public class GrowthRbcAssets extends GrowthRbc {
  // spotless:off
  @Series(label = "Discount factor") double m() { return discount() * marginalUtility() / lag(marginalUtility()); }
  @Series(label = "Gross return", name = "R") double grossReturn() { return r + 1 - delta; }
  // spotless:on
}
