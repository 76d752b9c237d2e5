package dev.quintic.benchmarks;

import dev.quintic.SolutionMethod;
import dev.quintic.estimation.Dataset;
import dev.quintic.estimation.ObjectiveProbe;
import dev.quintic.examples.HabitRbcOnUsData;
import dev.quintic.model.CompiledModel;
import dev.quintic.simulation.SolveSettings;
import dev.quintic.workbench.internal.data.DataFile;
import dev.quintic.workbench.internal.data.ReadSettings;
import dev.quintic.workbench.internal.data.Sample;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** One evaluation of the main job's moments, at its starting values. */
@State(Scope.Thread)
public class ObjectiveBenchmark {
  /** The solution method and its order. */
  @Param({"PRUNED:3", "EXTENDED_PERTURBATION:5"})
  public String method;

  private ObjectiveProbe probe;

  /** Called by JMH. */
  public ObjectiveBenchmark() {}

  static Dataset usData() {
    List<String> columns = List.of("output", "consumption", "investment");
    Sample sample =
        DataFile.read(
                Path.of("model-examples/src/main/resources/dev/quintic/examples/us-quarterly.csv"),
                ReadSettings.DETECT)
            .periods(columns);
    return Dataset.of(columns.stream().collect(Collectors.toMap(name -> name, sample::column)));
  }

  /** Reads the data, and draws the shocks. */
  @Setup
  public void prepare() {
    CompiledModel model = CompiledModel.of(HabitRbcOnUsData.class);
    String[] parts = method.split(":", 2);
    probe =
        new ObjectiveProbe(
            model.parameters(),
            SolveSettings.of(model)
                .with(SolutionMethod.valueOf(parts[0]), Integer.parseInt(parts[1])),
            usData());
  }

  /** Evaluates the moments once. */
  @Benchmark
  public double[] run() {
    return probe.next();
  }
}
