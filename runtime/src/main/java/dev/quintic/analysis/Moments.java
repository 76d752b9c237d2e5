package dev.quintic.analysis;

import dev.quintic.ModelException;
import dev.quintic.RequestException;
import dev.quintic.internal.Dense;
import dev.quintic.internal.Text;
import dev.quintic.model.TimeSeries;
import dev.quintic.policy.Policy;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Means, standard deviations and correlations of a model or of a sample. It is immutable.
 *
 * <p>A mean is that of the series before the filter, since a cycle's is zero; under the growth
 * filter it is the mean change. Samples use the divisor n - 1, and their correlations at a lag are
 * Pearson's over the periods that overlap.
 */
public final class Moments {
  /** The moments, the two ends of the bands of the first ones, and the samples behind them. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared, and never leaves the package.
  record Values(double[] centre, double[] lower, double[] upper, int kept, int dropped) {
    static Values withoutBands(double[] centre, int kept) {
      return new Values(centre, new double[0], new double[0], kept, 0);
    }
  }

  private final MomentIndex index;
  private final Values values;
  private final Map<String, double[]> shares;
  private final String description;
  private final List<String> notes;

  Moments(
      MomentIndex index,
      Values values,
      Map<String, double[]> shares,
      String description,
      List<String> notes) {
    this.index = index;
    this.values = values;
    this.shares = shares;
    this.description = description;
    this.notes = List.copyOf(notes);
  }

  /**
   * The moments of a model under any policy. They are exact for a perturbation of order 1 or a
   * pruned one, without a filter or with the HP or growth filter.
   */
  public static Moments of(Policy policy, MomentSettings settings) {
    return new MomentRequest(policy, settings).answer();
  }

  /**
   * The moments of one sample, such as data, as it is given: of the settings, only the variables,
   * references, lags and filter apply.
   */
  public static Moments of(TimeSeries sample, MomentSettings settings) {
    MomentIndex index = new MomentIndex(settings.reported(sample.names()), settings);
    double[][] columns = index.names.stream().map(sample::column).toArray(double[][]::new);
    double[] noise = new double[columns.length];
    for (int i = 0; i < columns.length; i++) {
      noise[i] = 1e-13 * Dense.largest(columns[i]);
      if (!Double.isFinite(noise[i])) {
        throw new ModelException(
            "The sample of '" + index.names.get(i) + "' holds a value that is not finite.");
      }
    }
    SampleMoments.requireLength(sample.periods(), settings);
    Values values = Values.withoutBands(SampleMoments.of(columns, noise, index, settings), 1);
    return new Moments(
        index, values, Map.of(), "one sample of " + sample.periods() + " periods", List.of());
  }

  /** What the moments are of. */
  public List<String> names() {
    return index.names;
  }

  /** The reference variables. */
  public List<String> references() {
    return Arrays.stream(index.references).mapToObj(index.names::get).toList();
  }

  /** The longest lead and lag. */
  public int lags() {
    return index.lags;
  }

  /** Whether these are the moments of the population, and not of samples. */
  public boolean isExact() {
    return values.kept() == 0;
  }

  /** The number of samples over which the moments are averaged, or 0 if they are exact. */
  public int samples() {
    return values.kept();
  }

  /** The number of further samples that left their bounds. */
  public int dropped() {
    return values.dropped();
  }

  /** Which kind of moments these are, in words. */
  public String describe() {
    return description;
  }

  /** What a reader should know, such as why a moment does not exist. */
  public List<String> notes() {
    return notes;
  }

  /** The mean. */
  public Figure mean(String name) {
    return figure(index.position(name));
  }

  /** The standard deviation. */
  public Figure std(String name) {
    return figure(index.std(index.position(name)));
  }

  /** The standard deviation over that of the first reference. */
  public Figure relativeStd(String name) {
    return figure(index.relative(index.position(name)));
  }

  /** corr(x(t), x(t - lag)), for a lag of 1 or more. */
  public Figure autocorrelation(String name, int lag) {
    requireWithin(1, lag);
    return figure(index.auto(index.position(name), lag));
  }

  /** corr(x(t + lead), reference(t)). A peak at a negative lead means that x moves first. */
  public Figure correlation(String name, String reference, int lead) {
    requireWithin(-index.lags, lead);
    int position = references().indexOf(reference);
    if (position < 0) {
      throw new RequestException(
          "'"
              + reference
              + "' is no reference variable. "
              + Text.suggestion(reference, references()));
    }
    return figure(index.cross(position, index.position(name), lead));
  }

  /** The correlation of any two in the same period. */
  public double correlation(String first, String second) {
    return values.centre()[index.matrix(index.position(first), index.position(second))];
  }

  /**
   * Each shock's share of the variance, between 0 and 1. It is empty unless the moments are exact
   * and of order 1. Correlated shocks are made orthogonal as for {@link Responses}.
   */
  public Map<String, Double> varianceShares(String name) {
    int position = index.position(name);
    Map<String, Double> own = new LinkedHashMap<>();
    shares.forEach((shock, all) -> own.put(shock, all[position]));
    return Collections.unmodifiableMap(own);
  }

  private void requireWithin(int least, int shift) {
    if (shift < least || shift > index.lags) {
      throw new RequestException(
          Text.format("The lead or lag must be from %d to %d, not %d.", least, index.lags, shift));
    }
  }

  private Figure figure(int at) {
    boolean banded = at < values.lower().length;
    return new Figure(
        values.centre()[at],
        banded ? values.lower()[at] : Double.NaN,
        banded ? values.upper()[at] : Double.NaN);
  }
}
