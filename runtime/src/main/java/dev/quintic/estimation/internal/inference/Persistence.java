package dev.quintic.estimation.internal.inference;

import dev.quintic.estimation.internal.moments.DataMoments;
import java.util.stream.IntStream;

/**
 * How long the data's moments stay correlated, judged by the highest first-order autocorrelation ρ
 * among their contributions.
 *
 * @param rows T
 */
record Persistence(double rho, int rows) {
  /** With fewer independent periods than this, the data's own variation says too little. */
  private static final double FEWEST = 15;

  static Persistence of(DataMoments data) {
    return new Persistence(
        IntStream.range(0, data.values.length)
            .mapToDouble(data::autocorrelation)
            .reduce(0, Math::max),
        data.rows);
  }

  /** Whether T (1 - ρ) / (1 + ρ) is too small for intervals and tests from the data alone. */
  boolean isExcessive() {
    return rows * (1 - rho) / (1 + rho) < FEWEST;
  }

  /**
   * A block's length: a twentieth of the sample, and up to a sixth where that is needed to keep the
   * bias of a variance, 2ρ / ((1 - ρ²) length), near a tenth.
   */
  int blockLength() {
    double wanted = Math.max(rows / 20.0, 20 * rho / (1 - rho * rho));
    return (int) Math.ceil(Math.min(wanted, rows / 6.0));
  }

  /** Student's 97.5% quantile for a variance from overlapping blocks of that length. */
  double critical() {
    return SamplingError.critical(1.5 * ((double) rows / blockLength() - 1));
  }
}
