package dev.quintic.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The screen of estimate, and the error rates of what it prints. */
class PublishedEstimatesTest {
  private static final String RELIABLE = " --moment-set correlations --covariance simulated";

  @TempDir Path folder;

  private Figures table(String name) {
    return Figures.read(folder.resolve(name));
  }

  @Test
  void theMainJobFitsOneScreenAndKeepsTheEstimatesOfTheFirstRelease() {
    Run run = Run.of("estimate HabitRbcOnUsData --quiet --out", folder).succeeded();
    assertThat((run.out() + run.err()).lines()).hasSizeLessThanOrEqualTo(40);
    assertThat(run.out())
        .contains("95% interval", "Verdict: the data reject the model")
        .doesNotContain("lower", "J test", "0.0873");
    Figures estimates = table("estimates.csv");
    assertThat(estimates.header())
        .containsExactly(
            "name", "estimate", "se", "lower", "upper", "status", "ci_lower", "ci_upper");
    assertThat(estimates.column("estimate"))
        .containsExactly(new double[] {0.0873831, 1.58284, 0.00912883}, within(5e-6));
    assertThat(estimates.column("se"))
        .containsExactly(new double[] {0.0318542, 0.157771, 0.000497924}, within(5e-7));
  }

  @Test
  void persistentLevelsGetNoIntervalButTheOptionsThatCureIt() {
    String line = "estimate HabitRbcRecovery --method pruned --quiet";
    assertThat(Run.of(line + " --out", folder).succeeded().out())
        .contains("No interval holds", RELIABLE, "Verdict: none");
    assertThat(table("estimates.csv").rows()).allMatch(row -> row.get(7).isEmpty());

    Run.of(line + RELIABLE + " --paths 10 --out", folder).succeeded();
    Figures cured = table("estimates.csv");
    for (int j = 0; j < 6; j++) {
      double width = cured.column("ci_upper")[j] - cured.column("ci_lower")[j];
      assertThat(cured.column("estimate")[j]).isCloseTo(cured.column("truth")[j], within(width));
    }
    assertThat(cured.byName().get("b")).isCloseTo(0.5, within(0.02));
  }

  /** The first design is the README's, where the estimate ± 1.96 se covers 70% of the time. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "HabitRbcOnUsData --method pruned --order 1 --set b=0.3 --set etaC=1.6",
        "Ar1Recovery --set rho=0.95 --moment-set correlations --covariance simulated"
      })
  void intervalsCoverAndTheVerdictHasItsSize(String design) {
    Run.of("montecarlo " + design + " --replications 120 --out", folder).succeeded();
    // A share of 5% has a standard error of 2% here, and a spread one of 10%.
    Figures intervals = table("intervals.csv");
    assertThat(intervals.column("intervals")).containsOnly(120);
    for (int j = 0; j < intervals.rows().size(); j++) {
      assertThat(intervals.column("coverage")[j]).isGreaterThan(0.89);
      assertThat(intervals.column("median_width")[j])
          .isLessThan(1.3 * intervals.column("spread")[j]);
    }
    double rate = table("verdicts.csv").column("rate")[0];
    assertThat(rate).isLessThan(0.11);
    assertThat(
            Arrays.stream(table("replications.csv").column("p_fit")).filter(p -> p < 0.05).count())
        .isEqualTo(Math.round(120 * rate));
  }

  @Test
  void theVerdictRejectsAModelWithoutHabits() {
    Run.of(
            "montecarlo HabitRbcOnUsData --method pruned --order 1 --set b=0.7 --calibrate b=0"
                + " --replications 20 --out",
            folder)
        .succeeded();
    assertThat(table("verdicts.csv").column("rate")[0]).isGreaterThanOrEqualTo(0.8);
  }

  @Test
  void meanGrowthIsNamedAsBeyondAStationaryModel() throws IOException {
    Files.copy(EstimateCommandTest.US_DATA, folder.resolve("us.csv"));
    Path model =
        Files.writeString(
            folder.resolve("Growing.java"),
            """
            import dev.quintic.*;
            @Estimation(data = "us.csv", order = 1, lags = 1)
            @Estimate(name = "stdA", lower = 0, upper = 1)
            @Observe(variable = "y", column = "output", as = Observation.LOG_GROWTH)
            public class Growing extends dev.quintic.examples.HabitRbc {}
            """);
    assertThat(Run.of("estimate", model).succeeded().err())
        .contains("move the moment 'output' towards the data", "the model is stationary");
  }

  /** Only the product of a and sigma matters, and w is constant at order 1. */
  private Path autoregression(String estimation, double... data) throws IOException {
    StringBuilder table = new StringBuilder("y,w\n");
    Random random = new Random(2);
    Arrays.stream(data)
        .forEach(y -> table.append(y).append(',').append(0.2 * random.nextGaussian()).append('\n'));
    Files.writeString(folder.resolve("data.csv"), table);
    return Files.writeString(
        folder.resolve("Small.java"),
        """
        import static dev.quintic.Quintic.*; import dev.quintic.*;
        @Model(order = 1) @Observe(variable = "y") @Estimate(name = "rho", lower = -0.95, upper = 0.95)
        %s
        public class Small {
          @Parameter double rho = 0.5, a = 1, sigma = 1;
          @Variable double y, w;
          @Shock double e;
          @Equation double law() { return eq(y, rho * lag(y) + a * sigma * e); }
          @Equation double premium() { return eq(w, y * y); }
        }
        """
            .replace("%s", estimation));
  }

  private static double[] noise(int periods, double mean) {
    Random random = new Random(1);
    return DoubleStream.generate(() -> mean + random.nextGaussian()).limit(periods).toArray();
  }

  @Test
  void aMomentThatIsConstantInTheModelIsTestedLikeAnyOther() throws IOException {
    Path model =
        autoregression(
            "@Observe(variable = \"w\") @Estimation(data = \"data.csv\", moments = {\"std(y)\","
                + " \"autocorr(y)\", \"std(w)\"})",
            noise(200, 0));
    assertThat(Run.of("estimate", model, "--estimate", "sigma=1").succeeded().out())
        .contains("the data reject the model (p < 0.001)");
  }

  @Test
  void collinearParametersOfARejectedModelRangeAlongTheirRidge() throws IOException {
    Path model = autoregression("@Estimation(data = \"data.csv\", lags = 1)", noise(200, 0.5));
    Run run =
        Run.of(
                "estimate",
                model,
                "--covariance",
                "simulated",
                "--estimate",
                "a=1:0.1:10",
                "--estimate",
                "sigma=2:0.1:10",
                "--out",
                folder)
            .succeeded();
    assertThat(run.out()).contains("the data reject");
    // Their product is near 1, so each may be anywhere from about 0.1 to about 10.
    assertThat(Arrays.copyOfRange(table("estimates.csv").column("ci_lower"), 1, 3))
        .containsOnly(new double[] {0.1}, within(0.02));
    assertThat(Arrays.copyOfRange(table("estimates.csv").column("ci_upper"), 1, 3))
        .containsOnly(new double[] {10}, within(1.0));
    assertThat(
            Run.of("estimate", model, "--estimate", "a=1", "--estimate", "sigma=2")
                .succeeded()
                .out())
        .containsPattern("a +0\\.\\d+ .* to infinity");
  }

  @Test
  void dataThatMoveInOneSpellGiveAWideInterval() throws IOException {
    double[] spell = new double[200];
    System.arraycopy(new double[] {1, 2, -1, 1.5}, 0, spell, 92, 4);
    Path model =
        autoregression("@Estimation(data = \"data.csv\", lags = 1, neweyWestLags = 4)", spell);
    Run.of(
            "estimate",
            model,
            "--estimate",
            "sigma=1:0.001:5",
            "--weights",
            "diagonal",
            "--out",
            folder)
        .succeeded();
    Figures estimates = table("estimates.csv");
    assertThat(estimates.column("ci_upper")[0] - estimates.column("ci_lower")[0])
        .isGreaterThan(2 * estimates.column("se")[0]);
  }

  @Test
  void theCureForAShortSampleRuns() throws IOException {
    Path model = autoregression("@Estimation(data = \"data.csv\", lags = 1)", noise(14, 0));
    assertThat(Run.of("estimate", model, "--newey-west-lags", 0).succeeded().out())
        .contains("too short", RELIABLE);
    assertThat(
            Run.of("estimate", model, "--moment-set", "correlations", "--covariance", "simulated")
                .succeeded()
                .out())
        .doesNotContain("none");
  }

  @Test
  void aSimulatedCovarianceDoesNotDependOnThreads() throws IOException {
    Run.of("estimate RbcRecovery --threads 1 --out", folder.resolve("one")).succeeded();
    Run.of("estimate RbcRecovery --threads 3 --out", folder.resolve("three")).succeeded();
    assertThat(folder.resolve("three/result.json"))
        .hasSameTextualContentAs(folder.resolve("one/result.json"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--newey-west-lags 4|belong to the Newey-West covariance",
        "--centring sample|belong to the Newey-West covariance",
        "--paths 0|Give --paths 1 or more",
        "--moment-set correlation|Did you mean 'correlations'?"
      })
  void optionsThatASimulatedCovarianceWouldIgnoreAreRefused(String options, String message) {
    Run.of("estimate RbcRecovery " + options).failed(2, message);
  }
}
