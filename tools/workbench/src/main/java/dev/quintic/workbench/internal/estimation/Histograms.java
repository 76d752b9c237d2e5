package dev.quintic.workbench.internal.estimation;

import dev.quintic.estimation.Step;
import dev.quintic.model.CompiledModel;
import dev.quintic.montecarlo.Replication;
import dev.quintic.montecarlo.Summary;
import dev.quintic.workbench.internal.output.Chart;
import dev.quintic.workbench.internal.output.Chart.Kind;
import dev.quintic.workbench.internal.output.Chart.Line;
import dev.quintic.workbench.internal.output.Chart.Panel;
import dev.quintic.workbench.internal.output.Entry;
import dev.quintic.workbench.internal.output.Table;
import dev.quintic.workbench.internal.output.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** The histograms of a study's estimates, and of the p-values of its J test. */
final class Histograms {
  private static final String BLOCKS = " ▁▂▃▄▅▆▇█";
  private static final int BINS_OF_P = 20;

  private final List<Histogram> all = new ArrayList<>();

  /** Bins of equal width from low to high. The mark is the truth, or NaN. */
  private record Histogram(
      String name, String label, double low, double high, List<Integer> counts, double mark) {
    double edge(int i) {
      return i == counts.size() ? high : low + (high - low) * i / counts.size();
    }

    int tallest() {
      return Collections.max(counts);
    }
  }

  Histograms(CompiledModel model, Summary summary, List<Replication> replications) {
    List<Replication> used =
        replications.stream().filter(r -> r.status() == Replication.Status.OK).toList();
    for (int j = 0; j < summary.parameters().size(); j++) {
      int at = j;
      Summary.Performance parameter = summary.parameters().get(j);
      double[] values =
          used.stream().mapToDouble(r -> r.estimates().get(at).estimate()).sorted().toArray();
      double low = values[0];
      double high = values[values.length - 1];
      // Rice's rule.
      int bins = high > low ? (int) Math.ceil(2 * StrictMath.cbrt(values.length)) : 1;
      all.add(
          new Histogram(
              parameter.name(),
              Wording.label(model, parameter.name()),
              low,
              high,
              count(values, low, high, bins),
              parameter.truth()));
    }
    double[] p =
        used.stream()
            .flatMap(r -> r.tests().stream().limit(1))
            .mapToDouble(Step.JTest::p)
            .filter(Double::isFinite)
            .toArray();
    if (p.length > 0) {
      all.add(
          new Histogram(
              "p of J", "p-value of the J test", 0, 1, count(p, 0, 1, BINS_OF_P), Double.NaN));
    }
  }

  private static List<Integer> count(double[] values, double low, double high, int bins) {
    int[] counts = new int[bins];
    for (double value : values) {
      counts[high > low ? Math.min(bins - 1, (int) ((value - low) / (high - low) * bins)) : 0]++;
    }
    return Arrays.stream(counts).boxed().toList();
  }

  Table table() {
    Table table = new Table("histograms", "Histograms", "name", "lower", "upper", "count");
    for (Histogram h : all) {
      for (int i = 0; i < h.counts().size(); i++) {
        List<Entry> row = StepTables.cells(h.name(), h.edge(i), h.edge(i + 1));
        row.add(Entry.of(h.counts().get(i).longValue()));
        table.row(row);
      }
    }
    return table;
  }

  /** A line of blocks for each, for the terminal. Only an empty bin is blank. */
  Table sketch() {
    Table table = new Table("histograms", "Histograms", "name", "from", "shape", "to").digits(4);
    for (Histogram h : all) {
      StringBuilder shape = new StringBuilder();
      for (int count : h.counts()) {
        shape.append(BLOCKS.charAt((int) Math.ceil((BLOCKS.length() - 1.0) * count / h.tallest())));
      }
      table.row(
          List.of(
              Entry.of(h.name()),
              Entry.of(h.low()),
              Entry.of(shape.toString()),
              Entry.of(h.high())));
    }
    return table;
  }

  Chart chart() {
    return new Chart(
        "histograms",
        "The estimates of the replications",
        "Replications in each bin",
        "",
        all.stream().map(Histograms::panel).toList());
  }

  private static Panel panel(Histogram h) {
    List<Double> x = new ArrayList<>();
    List<Double> y = new ArrayList<>();
    for (int i = 0; i < h.counts().size(); i++) {
      double height = h.counts().get(i);
      x.addAll(List.of(h.edge(i), h.edge(i), h.edge(i + 1), h.edge(i + 1)));
      y.addAll(List.of(0.0, height, height, 0.0));
    }
    List<Line> lines = new ArrayList<>(List.of(new Line("Replications", x, y)));
    if (Double.isFinite(h.mark())) {
      lines.add(new Line("Truth", List.of(h.mark(), h.mark()), List.of(0.0, 1.05 * h.tallest())));
    }
    return new Panel(h.label(), Kind.DEVIATIONS, lines);
  }
}
