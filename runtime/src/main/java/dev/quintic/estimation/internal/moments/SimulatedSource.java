package dev.quintic.estimation.internal.moments;

import dev.quintic.estimation.EstimationSettings;
import dev.quintic.estimation.Replicas;
import dev.quintic.internal.Shared;
import dev.quintic.observation.internal.Measurement;
import dev.quintic.observation.internal.Panel;
import dev.quintic.observation.internal.Statistic;
import dev.quintic.policy.internal.Choices;
import java.util.Arrays;
import java.util.List;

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
  public double noise() {
    return 1 / replicas.tau();
  }
}
