package dev.quintic.perturbation.internal;

import dev.quintic.internal.Dense;
import java.util.stream.IntStream;

/**
 * How expectations act on today's unknowns: the parts of A X + B X' = -R that do not involve the
 * states' dynamics.
 *
 * <p>B = U V passes through the forward variables, or through the equations with leads if those are
 * fewer. Only the channels Z = V X are then coupled over time, by D = V A⁻¹ U.
 */
final class Feedback {
  /** A⁻¹. */
  final double[][] inverse;

  /** The transposes of -A⁻¹, of V and of A⁻¹U, since polynomials have a column per unknown. */
  final double[][] fromResiduals;

  final double[][] toChannels;
  final double[][] fromChannels;

  /** The Schur form of D. */
  final Schur schur;

  /** At this rule of the forward variables in the lagged ones. */
  Feedback(LinearSystem system, double[][] forwardRule) {
    inverse = system.inverseImpact(forwardRule);
    int n = inverse.length;
    int[] forward = system.forward;
    int[] expecting =
        IntStream.range(0, n).filter(e -> Dense.largest(system.lead[e]) != 0).toArray();
    boolean byEquation = expecting.length < forward.length;
    int channels = byEquation ? expecting.length : forward.length;
    double[][] transposed = Dense.transpose(inverse, n);
    fromResiduals = Dense.negated(transposed);
    fromChannels =
        byEquation
            ? Dense.rows(transposed, expecting)
            : Dense.multiply(Dense.transpose(system.lead, channels), transposed, n);
    toChannels = Dense.zeros(forward.length, channels);
    double[] scale = new double[channels];
    for (int z = 0; z < channels; z++) {
      scale[z] = byEquation ? 1 / system.weight[expecting[z]] : system.unit[forward[z]];
      for (int f = 0; f < forward.length; f++) {
        toChannels[f][z] = byEquation ? system.lead[expecting[z]][f] : f == z ? 1 : 0;
      }
    }
    schur =
        new Schur(
            Dense.transpose(
                Dense.multiply(Dense.columns(fromChannels, forward), toChannels, channels),
                channels),
            scale);
  }
}
