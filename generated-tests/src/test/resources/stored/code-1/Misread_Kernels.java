import javax.annotation.processing.Generated;

/**
 * The monomials of the states, for simulation. Generated from Misread.
 */
@Generated("dev.quintic.processor.QuinticProcessor")
final class Misread_Kernels {
  private Misread_Kernels() {
  }
}
