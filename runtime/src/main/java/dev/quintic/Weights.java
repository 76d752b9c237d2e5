package dev.quintic;

/** The weighting matrix W of one step of an estimation, where S is the moments' covariance. */
public enum Weights {
  /** The inverse of the diagonal of S. */
  DIAGONAL,
  /** The inverse of S. */
  OPTIMAL,
  /** The identity. */
  IDENTITY,
  /** The diagonal of the inverse of S: what Dynare 5.3 calls diagonal. For replication. */
  DIAGONAL_OF_INVERSE,
  /** The user's matrix. */
  GIVEN
}
