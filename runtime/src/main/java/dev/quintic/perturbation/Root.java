package dev.quintic.perturbation;

/** An eigenvalue of the linearised model. */
public record Root(double real, double imaginary) {
  private static final double MARGIN = 1e-6;

  /** Its absolute value, which may be infinite. */
  public double modulus() {
    return Math.sqrt(real * real + imaginary * imaginary);
  }

  /** Whether the modulus is at most the usual threshold of 1 + 1e-6. */
  public boolean isStable() {
    return isStable(1 + MARGIN);
  }

  /** Whether the modulus is at most this threshold. */
  public boolean isStable(double threshold) {
    return modulus() <= threshold;
  }

  /** Whether the modulus is below 1 - 1e-6, so that what the root moves returns to rest. */
  public boolean fades() {
    return modulus() < 1 && !isUnit();
  }

  /** Whether the modulus is within 1e-6 of 1. */
  public boolean isUnit() {
    return Math.abs(modulus() - 1) <= MARGIN;
  }
}
