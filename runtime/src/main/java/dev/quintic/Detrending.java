package dev.quintic;

/** The ways to take the trend out of an observed series. */
public enum Detrending {
  /** The series stays as it is. */
  NONE,
  /** The Hodrick-Prescott filter. */
  HP,
  /** Hamilton's regression filter. */
  HAMILTON,
  /** A fitted straight line is removed. */
  LINEAR
}
