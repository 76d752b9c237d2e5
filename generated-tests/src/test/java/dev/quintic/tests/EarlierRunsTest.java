package dev.quintic.tests;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.quintic.estimation.Dataset;
import dev.quintic.estimation.EstimationSettings;
import dev.quintic.estimation.Estimator;
import dev.quintic.estimation.internal.Journal;
import dev.quintic.estimation.internal.Progress;
import dev.quintic.examples.Ar1Recovery;
import dev.quintic.model.CompiledModel;
import dev.quintic.model.Parameters;
import dev.quintic.optimization.Unknown;
import dev.quintic.simulation.SolveSettings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What --from and --resume take from an earlier run, and what they must not. */
class EarlierRunsTest {
  private static final String MODEL =
      """
      import static dev.quintic.Quintic.*; import dev.quintic.*;
      @Model(order = 1)
      @Estimation(%s, lags = 1, neweyWestLags = 4)
      @Estimate(name = "rho", start = 0.1, lower = -0.95, upper = 0.95)
      @Observe(variable = "y")
      public class Mine {
        @Parameter double rho = 0.5, sigma = 1;
        @Variable double y;
        @Shock double e;
        @Equation double law() { return eq(y, rho * lag(y) + e); }
        @ShockDistribution void shocks(Innovations shocks) { shocks.std("e", Sizes.scaled(sigma)); }
      }
      """;

  @TempDir Path folder;

  private Path model(String data, String size) throws IOException {
    Files.writeString(
        folder.resolve("Sizes.java"),
        "class Sizes { static double scaled(double sigma) { return " + size + "; } }");
    return Files.writeString(folder.resolve("Mine.java"), MODEL.replace("%s", data));
  }

  private JsonObject result(String name) throws IOException {
    return JsonParser.parseString(Files.readString(folder.resolve(name).resolve("result.json")))
        .getAsJsonObject();
  }

  @Test
  void fromStartsAnAddedParameterAndLeavesTheTruthAlone() throws IOException {
    Path model = model("simulatedPeriods = 200", "sigma");
    Path first = folder.resolve("a");
    Run.of("estimate", model, "--estimate", "sigma=2:0.01:10", "--out", first).succeeded();
    Run.of(
            "estimate",
            model,
            "--estimate",
            "sigma=2:0.01:10",
            "--from",
            first,
            "--out",
            folder.resolve("b"))
        .succeeded();
    JsonObject sigma =
        result("b").getAsJsonObject("settings").getAsJsonArray("estimate").get(1).getAsJsonObject();
    assertThat(sigma.get("start").getAsDouble())
        .isEqualTo(Figures.read(first.resolve("estimates.csv")).byName().get("sigma"));
    assertThat(Figures.read(folder.resolve("b/estimates.csv")).column("truth"))
        .containsExactly(0.5, 1);
    // Nor does an estimate change the data once it is only calibrated.
    Run.of("estimate", model, "--from", first, "--out", folder.resolve("c")).succeeded();
    assertThat(List.of(result("b").get("data"), result("c").get("data")))
        .containsOnly(result("a").get("data"));
  }

  @Test
  void aStudyIsNotResumedAfterAHelperClassHasChanged() throws IOException {
    Object[] arguments = {
      model("simulatedPeriods = 200", "sigma"), "--replications", 2, "--resume", "--out", folder
    };
    Run.of("montecarlo", arguments).succeeded();
    assertThat(Run.of("montecarlo", arguments).succeeded().err()).contains("Resuming after 2");
    model("simulatedPeriods = 200", "2 * sigma");
    Run.of("montecarlo", arguments).failed(1, "belongs to another run, with a different model");
  }

  /** No class changes here, so only evaluating the model again can tell. */
  @Test
  void aJournalHoldsOnlyWhileTheModelGivesItsMoments() {
    Parameters parameters = CompiledModel.of(Ar1Recovery.class).parameters();
    EstimationSettings settings =
        EstimationSettings.of(parameters)
            .withParameters(List.of(new Unknown("rho", 0.1, -0.9, 0.9)));
    SolveSettings solve = SolveSettings.of(parameters.model());
    Estimator estimator = new Estimator(parameters, solve, settings);
    Dataset data = estimator.simulateData(200);
    Journal journal = new Journal();
    estimator.estimate(data, journal, Progress.SILENT);
    assertThat(estimator.repeats(data, journal)).isTrue();
    assertThat(
            new Estimator(parameters.with("sigma", 1.001), solve, settings).repeats(data, journal))
        .isFalse();
  }
}
