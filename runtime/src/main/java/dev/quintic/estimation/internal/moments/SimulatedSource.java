package dev.quintic.estimation.internal.moments;

import dev.quintic.ConvergenceException;
import dev.quintic.ModelException;
import dev.quintic.estimation.EstimationSettings;
import dev.quintic.estimation.Replicas;
import dev.quintic.internal.Shared;
import dev.quintic.observation.internal.Measurement;
import dev.quintic.observation.internal.Panel;
import dev.quintic.observation.internal.Statistic;
import dev.quintic.policy.internal.Choices;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The model's moments as averages over simulated paths.
 *
 * @param rows the periods of a path over which its moments are averaged
 */
public record SimulatedSource(
    Shared<? extends Simulation> simulation,
    List<Measurement> measurements,
    Replicas replicas,
    int rows)
    implements MomentSource {
  /** The contributions of so many paths, end to end, show their distribution well enough. */
  private static final int MOST_JOINED = 20;

  /** The source for these settings, and data of T periods. */
  public static SimulatedSource of(
      Shared<? extends Simulation> simulation, EstimationSettings settings, int dataRows) {
    return new SimulatedSource(
        simulation,
        settings.measurements(),
        settings.replicas(),
        Math.toIntExact(settings.replicas().rows(dataRows)));
  }

  @Override
  public Evaluated at(double[] theta, Choices choices) {
    Simulation.Paths solved = simulation.get().at(theta, choices);
    double[][][] paths = new double[replicas.count()][][];
    Arrays.setAll(paths, h -> solved.path(h + 1));
    return new Evaluated() {
      @Override
      public double[] values(List<Statistic> statistics) {
        double[] average = new double[statistics.size()];
        for (double[][] path : paths) {
          double[] values = new Panel(measurements, path, rows).values(statistics);
          Arrays.setAll(average, i -> average[i] + values[i] / paths.length);
        }
        return average;
      }

      @Override
      public double[][] contributions(List<Statistic> statistics) {
        List<Panel> panels =
            Arrays.stream(paths)
                .limit(MOST_JOINED)
                .map(path -> new Panel(measurements, path, rows))
                .toList();
        return statistics.stream()
            .map(
                statistic ->
                    panels.stream()
                        .flatMapToDouble(panel -> Arrays.stream(panel.contributions(statistic)))
                        .toArray())
            .toArray(double[][]::new);
      }

      @Override
      public List<String> notes() {
        return solved.notes();
      }

      @Override
      public List<String> warnings() {
        return solved.warnings();
      }
    };
  }

  @Override
  public double[][] samples(double[] theta, List<Statistic> statistics, int first, int count) {
    Simulation.Paths solved = simulation.get().at(theta, Choices.recording());
    return IntStream.range(first, first + count)
        .mapToObj(number -> sample(solved, number, statistics))
        .filter(values -> Arrays.stream(values).allMatch(Double::isFinite))
        .toArray(double[][]::new);
  }

  private double[] sample(Simulation.Paths solved, int number, List<Statistic> statistics) {
    try {
      double[][] path = solved.path(replicas.count() + 1 + number);
      return new Panel(measurements, path, rows).values(statistics);
    } catch (ModelException | ConvergenceException explodes) {
      return new double[] {Double.NaN};
    }
  }

  @Override
  public double noise() {
    return 1 / replicas.tau();
  }
}
