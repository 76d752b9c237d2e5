package dev.quintic;

/** How an estimation finds S, the covariance of the data's moments. */
public enum MomentCovariance {
  /** From the data, by Newey and West's formula. */
  NEWEY_WEST,
  /** From samples of the data's length, simulated at the current estimates. */
  SIMULATED
}
