package dev.quintic.estimation;

import dev.quintic.RequestException;
import dev.quintic.observation.internal.Statistic;
import dev.quintic.observation.internal.Statistic.Average;
import dev.quintic.observation.internal.Statistic.Term;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A number to match: the average of a product of observables, or a smooth statistic of averages.
 * Moments that compute the same thing the same way are equal, however they are spelled.
 */
public final class Moment implements Serializable {
  private static final long serialVersionUID = 1;

  private final String name;
  private final Statistic statistic;

  /**
   * Names a statistic.
   *
   * @hidden
   */
  public Moment(String name, Statistic statistic) {
    this.name = name;
    this.statistic = statistic;
  }

  /**
   * Reads a product such as {@code y}, {@code y*c(-1)} or {@code y^3}, or arithmetic on {@code
   * mean}, {@code var}, {@code std}, {@code cov}, {@code corr}, {@code autocorr}, {@code msd},
   * {@code skewness} and {@code kurtosis}, with {@code log} and {@code atanh}, such as {@code
   * std(c)/std(y)}.
   */
  public static Moment parse(String text) {
    return new Moment(text.strip(), new MomentParser(text).parse());
  }

  /** The average of the product of these observables; of one, its mean. */
  public static Moment product(String... observables) {
    return product(List.of(observables), Collections.nCopies(observables.length, 0));
  }

  /**
   * The average of the product of observables, each so many periods back. Repeat one for a power.
   */
  public static Moment product(List<String> observables, List<Integer> lags) {
    if (observables.isEmpty() || observables.size() != lags.size()) {
      throw new RequestException("A product needs at least one observable, and a lag for each.");
    }
    List<Term> terms =
        IntStream.range(0, lags.size())
            .mapToObj(i -> new Term(observables.get(i), lags.get(i)))
            .toList();
    return new Moment(
        String.join("*", terms.stream().map(Term::text).toList()), new Average(terms, false));
  }

  /**
   * The usual groups: the means that are not zero by construction, the products of every pair, and
   * each observable's product with itself at each lag.
   */
  public static List<Moment> usual(
      List<Observable> observables, boolean means, boolean products, List<Integer> lags) {
    List<Moment> moments = new ArrayList<>();
    observables.stream()
        .filter(o -> means && !o.measurement().isCentred())
        .forEach(o -> moments.add(product(o.name())));
    for (int i = 0; i < observables.size() && products; i++) {
      for (Observable other : observables.subList(i, observables.size())) {
        moments.add(product(observables.get(i).name(), other.name()));
      }
    }
    for (int lag : lags) {
      if (lag < 1) {
        throw new RequestException("The lags of the moments must be 1 or more, not " + lag + ".");
      }
      observables.forEach(o -> moments.add(product(List.of(o.name(), o.name()), List.of(0, lag))));
    }
    return List.copyOf(moments);
  }

  /**
   * The same groups as {@link #usual}, in the same order, in the form of {@link
   * dev.quintic.MomentSet#CORRELATIONS}.
   */
  public static List<Moment> correlations(
      List<Observable> observables, boolean means, boolean pairs, List<Integer> lags) {
    return usual(observables, means, pairs, lags).stream().map(Moment::asCorrelation).toList();
  }

  /**
   * What stands in for a mean, a square, a product of two series or one of a series and its lag.
   */
  private Moment asCorrelation() {
    List<Term> terms = terms().toList();
    Term a = terms.get(0);
    Term b = terms.get(terms.size() - 1);
    if (terms.size() == 1) {
      return new Moment("mean(" + name + ")", statistic);
    }
    if (!a.observable().equals(b.observable())) {
      // The terms are sorted, but the name keeps the order of the observables.
      boolean inOrder = name.equals(a.text() + "*" + b.text());
      String pair = inOrder ? a.text() + ", " + b.text() : b.text() + ", " + a.text();
      return new Moment(
          "atanh(corr(" + pair + "))",
          new Statistic.Transformed(Statistic.correlation(a, b), false));
    }
    return b.lag() == 0
        ? new Moment(
            "log(var(" + a.text() + "))", new Statistic.Transformed(Statistic.central(a, 2), true))
        : new Moment(
            "log(msd(" + a.text() + ", " + b.lag() + "))",
            new Statistic.Transformed(Statistic.meanSquaredDifference(a, b), true));
  }

  /** The moment as it was written. */
  public String name() {
    return name;
  }

  /**
   * What each of these moments computes.
   *
   * @hidden
   */
  public static List<Statistic> statistics(List<Moment> moments) {
    return moments.stream().map(Moment::statistic).toList();
  }

  /**
   * What it computes.
   *
   * @hidden
   */
  public Statistic statistic() {
    return statistic;
  }

  /**
   * The lagged series that it reads.
   *
   * @hidden
   */
  public Stream<Term> terms() {
    return statistic.averages().flatMap(average -> average.terms().stream());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Moment moment && statistic.equals(moment.statistic);
  }

  @Override
  public int hashCode() {
    return statistic.hashCode();
  }

  @Override
  public String toString() {
    return name;
  }
}
