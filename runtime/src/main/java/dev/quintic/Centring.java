package dev.quintic;

/** Where the moments' covariance S is centred. */
public enum Centring {
  /** On the model's moments at the previous step's estimates. */
  MODEL,
  /** On the data's own moments. */
  SAMPLE
}
