package dev.quintic;

/** The ways to solve the linear system of one iteration on a path. */
public enum LinearStep {
  /** A recursion over the periods' blocks. */
  BLOCK,
  /** A sparse LU decomposition of the whole system. */
  SPARSE,
  /** The sparse LU with a finite-difference Jacobian, for debugging. */
  FINITE_DIFFERENCES
}
