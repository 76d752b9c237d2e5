package dev.quintic.montecarlo.internal;

import dev.quintic.Centring;
import dev.quintic.estimation.Step;
import dev.quintic.montecarlo.Replication;
import dev.quintic.statistics.internal.Samples;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/** The values of one statistic over the replications. What too few cannot give is NaN. */
public final class Draws {
  private final double[] sorted;

  public Draws(DoubleStream values) {
    sorted = values.sorted().toArray();
  }

  /** The estimates of one parameter in the replications that are OK. */
  public static List<Step.Coefficient> estimates(String name, List<Replication> replications) {
    return replications.stream()
        .filter(replication -> replication.status() == Replication.Status.OK)
        .flatMap(replication -> replication.estimates().stream())
        .filter(estimate -> estimate.name().equals(name))
        .toList();
  }

  /** The J tests under one centring in the replications that are OK. */
  public static List<Step.JTest> tests(Centring centring, List<Replication> replications) {
    return replications.stream()
        .filter(replication -> replication.status() == Replication.Status.OK)
        .flatMap(replication -> replication.tests().stream())
        .filter(test -> test.centring() == centring && Double.isFinite(test.statistic()))
        .toList();
  }

  public double mean() {
    return sorted.length == 0 ? Double.NaN : Samples.mean(sorted);
  }

  /** With divisor n - 1. */
  public double std() {
    double mean = mean();
    return sorted.length < 2
        ? Double.NaN
        : Math.sqrt(
            Arrays.stream(sorted).map(x -> (x - mean) * (x - mean)).sum() / (sorted.length - 1));
  }

  public double errorOfMean() {
    return std() / Math.sqrt(sorted.length);
  }

  /** The order statistic of rank p(n + 1), interpolated; NaN if that lies outside the sample. */
  public double quantile(double p) {
    double rank = Math.rint(1e9 * p * (sorted.length + 1)) / 1e9;
    if (rank < 1 || rank > sorted.length) {
      return Double.NaN;
    }
    int below = (int) rank;
    double low = sorted[below - 1];
    return rank == below ? low : low + (rank - below) * (sorted[below] - low);
  }
}
