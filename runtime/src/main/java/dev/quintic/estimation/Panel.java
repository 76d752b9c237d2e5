package dev.quintic.estimation;

import dev.quintic.estimation.Statistic.Average;
import dev.quintic.estimation.Statistic.Term;
import dev.quintic.statistics.internal.Samples;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The processed observables of one sample, over the last T periods: those that have every lag. */
final class Panel {
  private final Map<String, double[]> series = new HashMap<>();
  private final int rows;
  private final Map<Average, Double> averages = new HashMap<>();
  private final double[] product;

  /** Takes one series per observable, already in logs where it asks for them. */
  Panel(List<Observable> observables, double[][] sources, int rows) {
    this.rows = rows;
    for (int i = 0; i < sources.length; i++) {
      series.put(observables.get(i).name(), observables.get(i).process(sources[i]));
    }
    product = new double[rows];
  }

  double[] values(List<Moment> moments) {
    double[] values = new double[moments.size()];
    Arrays.setAll(values, i -> moments.get(i).statistic().value(this::average));
    return values;
  }

  /**
   * Returns a series m(t) whose mean is the moment and whose long-run variance is the moment's. For
   * a raw product it is the product; for a statistic, its value plus its influence function.
   */
  double[] contributions(Moment moment) {
    double[] result = new double[rows];
    Arrays.fill(result, moment.statistic().value(this::average));
    moment
        .statistic()
        .derive(1, this::average, (average, slope) -> addInfluence(average, slope, result));
    return result;
  }

  private void addInfluence(Average average, double slope, double[] to) {
    addDeviations(average.terms(), average.central(), slope, to);
    for (int k = 0; k < average.terms().size() && average.central(); k++) {
      // Each estimated mean moves a central moment by minus the average of the other factors.
      List<Term> others = new ArrayList<>(average.terms());
      Term term = others.remove(k);
      addDeviations(List.of(term), false, -slope * average(new Average(others, true)), to);
    }
  }

  private void addDeviations(List<Term> terms, boolean central, double weight, double[] to) {
    double mean = Samples.mean(multiply(terms, central));
    for (int t = 0; t < rows; t++) {
      to[t] += weight * (product[t] - mean);
    }
  }

  private double average(Average average) {
    return averages.computeIfAbsent(average, a -> Samples.mean(multiply(a.terms(), a.central())));
  }

  /** Overwrites and returns {@code product}. */
  private double[] multiply(List<Term> terms, boolean central) {
    Arrays.fill(product, 1);
    for (Term term : terms) {
      double[] x = Objects.requireNonNull(series.get(term.observable()));
      int first = x.length - rows - term.lag();
      double mean = central ? Samples.mean(Arrays.copyOfRange(x, first, first + rows)) : 0;
      for (int t = 0; t < rows; t++) {
        product[t] *= x[first + t] - mean;
      }
    }
    return product;
  }
}
