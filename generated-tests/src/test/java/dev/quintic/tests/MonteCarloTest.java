package dev.quintic.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.quintic.cli.TestCompiler;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MonteCarloTest {
  @TempDir Path folder;

  private Run study(String options, String out) {
    return Run.of("montecarlo Ar1Recovery " + options + " --out", folder.resolve(out));
  }

  private Figures table(String file) {
    return Figures.read(folder.resolve(file));
  }

  private List<String> lines(String file) throws IOException {
    return Files.readAllLines(folder.resolve(file));
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  /** Both runs have sampling error. A difference may be three standard deviations. */
  private static void assertAgrees(double actual, double numpy, double std) {
    assertThat(actual).isCloseTo(numpy, within(3 * std * Math.sqrt(1 / 1000.0 + 1 / 1500.0)));
  }

  private static void assertRateAgrees(double actual, double numpy) {
    assertAgrees(actual, numpy, Math.sqrt(numpy * (1 - numpy)));
  }

  @Test
  void theAutoregressionAgreesWithAnIndependentStudyOf1500() throws IOException {
    study("--replications 1000", "a").succeeded();
    assertThat(lines("a/replications.csv"))
        .hasSize(1001)
        .first()
        .asString()
        .startsWith("replication,status,rho,se_rho,sigma,se_sigma,j,p,");
    assertAgrees(table("a/bias.csv").column("mean")[0], 0.484, Math.sqrt(1.1 * 0.75 / 200));
    assertRateAgrees(table("a/coverage.csv").column("coverage")[0], 0.915);
    assertRateAgrees(table("a/coverage.csv").column("coverage")[1], 0.947);
    assertThat(table("a/rejections.csv").rows().get(1)).startsWith("model", "0.05");
    assertRateAgrees(table("a/rejections.csv").column("rate")[1], 0.075);
    assertThat(Arrays.stream(table("a/histograms.csv").column("count")).sum()).isEqualTo(3000);
  }

  @Test
  void aReplicationDependsOnlyOnTheSeedAndItsNumber() throws IOException {
    study("--replications 9 --threads 1", "a").succeeded();
    study("--replications 6 --threads 4", "b").succeeded();
    study("--replications 6 --seed 2", "c").succeeded();
    assertThat(lines("b/replications.csv")).isEqualTo(lines("a/replications.csv").subList(0, 7));
    Figures first = table("a/replications.csv");
    assertThat(table("c/replications.csv").column("rho")).doesNotContain(first.column("rho"));

    Run.of(
            "estimate Ar1Recovery --seed",
            (long) first.column("seed")[4],
            "--out",
            folder.resolve("d"))
        .succeeded();
    assertThat(table("d/estimates.csv").byName()).containsEntry("rho", first.column("rho")[4]);
  }

  @Test
  void resumeKeepsWhatIsFinishedAndDoesTheRest() throws IOException {
    study("--replications 8 --threads 1", "a").succeeded();
    List<String> whole = lines("a/replications.csv");
    List<String> saved = lines("a/study-checkpoint.jsonl");
    // A kill tears the fourth replication's line. The first is marked, to show that it is kept.
    Files.createDirectory(folder.resolve("b"));
    write(
        "b/study-checkpoint.jsonl",
        String.join(
            "\n",
            saved.get(0),
            saved.get(1).replace("\"reason\":\"", "\"reason\":\"kept"),
            saved.get(2),
            saved.get(3),
            saved.get(4).substring(0, 60)));

    study("--replications 8 --resume --seed 2", "b").failed(1, "another run", "seed");
    study("--replications 8 --resume --data-method extended-path", "b").failed(1, "another run");
    assertThat(study("--replications 6 --resume", "b").succeeded().err())
        .contains("after 3 replications");
    assertThat(study("--replications 8 --resume", "b").succeeded().err())
        .contains("after 6 replications");
    List<String> resumed = lines("b/replications.csv");
    assertThat(resumed.get(1)).isEqualTo(whole.get(1).replace(",,,", ",,kept,"));
    assertThat(resumed.subList(2, 9)).isEqualTo(whole.subList(2, 9));
    assertThat(lines("b/bias.csv")).isEqualTo(lines("a/bias.csv"));
  }

  @Test
  void anotherStudyDoesNotDestroyAnUnfinishedOne() throws IOException {
    study("--replications 3", "a").succeeded();
    assertThat(study("--replications 3 --seed 2", "a").succeeded().err()).doesNotContain("Warning");
    List<String> unfinished = lines("a/study-checkpoint.jsonl").subList(0, 3);
    Files.write(folder.resolve("a/study-checkpoint.jsonl"), unfinished);
    assertThat(study("--replications 3", "a").succeeded().err())
        .contains("study-checkpoint.jsonl.1");
    assertThat(lines("a/study-checkpoint.jsonl.1")).isEqualTo(unfinished);
  }

  @Test
  void aLookAtPartOfAStudyLeavesItUnfinished() throws IOException {
    study("--replications 6 --threads 1", "a").succeeded();
    List<String> killed = lines("a/study-checkpoint.jsonl").subList(0, 6);
    Files.write(folder.resolve("a/study-checkpoint.jsonl"), killed);
    study("--replications 2 --resume", "a").succeeded();
    study("--replications 2", "a").succeeded();
    assertThat(lines("a/study-checkpoint.jsonl")).isEqualTo(killed);
  }

  @Test
  void aCheckpointIsReadByItsValuesAndADamagedLineIsRunAgain() throws IOException {
    study("--replications 3 --seed 9007199254740993", "a").succeeded();
    List<String> whole = lines("a/replications.csv");
    List<String> saved = new ArrayList<>(lines("a/study-checkpoint.jsonl"));
    saved.set(0, saved.get(0).replace("{\"rho\":0.5,\"sigma\":1.0}", "{\"sigma\":1,\"rho\":5e-1}"));
    saved.set(1, saved.get(1).replace("rho", "rh0"));
    Files.write(folder.resolve("a/study-checkpoint.jsonl"), saved);
    study("--replications 3 --seed 9007199254740992 --resume", "a").failed(1, "seed");
    assertThat(study("--replications 3 --seed 9007199254740993 --resume", "a").succeeded().err())
        .contains("after 2 replications");
    assertThat(lines("a/replications.csv")).isEqualTo(whole);
  }

  @Test
  void onlyTheSameEstimatorOnTheFittedModelGivesABootstrap() throws IOException {
    Run.of("estimate Ar1Recovery --out", folder.resolve("e")).succeeded();
    String result = String.join("\n", lines("e/result.json"));
    Map<String, String> refusals =
        Map.of(
            "--paths 3",
            "tau",
            "--set sigma=2",
            "leave out its --set",
            "--data-method extended-path",
            "the solution of the data",
            "--periods 100",
            "differ in: T",
            "--estimate rho=0.5:0:1",
            "bounds");
    refusals.forEach(
        (options, words) -> {
          assertThat(bootstrap("--seed 2").succeeded().err()).doesNotContain("Warning");
          assertThat(folder.resolve("b/bootstrap.csv")).exists();
          assertThat(bootstrap(options).succeeded().err())
              .contains("no bootstrap intervals", words);
          assertThat(folder.resolve("b/bootstrap.csv")).doesNotExist();
        });
    write("e/result.json", result.replace("\"converged\": true", "\"converged\": false"));
    assertThat(bootstrap("--seed 2").succeeded().err()).contains("did not converge");
    write("e/result.json", result.replace("\"classHash\": \"", "\"classHash\": \"0"));
    assertThat(bootstrap("--seed 2").succeeded().err()).contains("has been edited");
    write("e/result.json", result.replace("\"burnIn\"", "\"other\""));
    bootstrap("--seed 2").failed(1, "is damaged");
  }

  private Run bootstrap(String options) {
    return Run.of(
        "montecarlo Ar1Recovery --replications 2 " + options + " --from",
        folder.resolve("e"),
        "--out",
        folder.resolve("b"));
  }

  @Test
  void onlyOptimalWeightsGiveAJTest() {
    study("--replications 2 --weights identity --estimate rho=0.4", "a").succeeded();
    assertThat(table("a/rejections.csv").rows()).isEmpty();
  }

  @Test
  void failedReplicationsAreRecordedAndCounted() throws IOException {
    // The level turns negative in one period of 161, and so in 46% of samples of 100.
    Path model =
        write(
            "Fragile.java",
            TestCompiler.IMPORTS
                + """
                @Model(order = 1) @Estimation(simulatedPeriods = 100, burnIn = 0, tau = 1, moments = "y", weights = Weights.IDENTITY)
                @Estimate(name = "p", start = 9, lower = 0) @Observe(variable = "y", as = Observation.LOG)
                class Fragile {
                  @Parameter double p = 2.5; @Variable double y = 1; @Shock double e;
                  @Equation double law() { return eq(y, p + e); }
                }
                """);
    Run run =
        Run.of("montecarlo", model, "--replications", 40, "--out", folder.resolve("a")).succeeded();
    List<String> rows = lines("a/replications.csv");
    assertThat(rows.get(0)).startsWith("replication,status,estimate_p,se_p,j,p,");
    List<String> failed = rows.stream().filter(row -> row.contains(",failed,")).toList();
    assertThat(failed).hasSizeBetween(9, 28).allMatch(row -> row.contains("no logarithm"));
    assertThat(table("a/outcomes.csv").byName())
        .containsEntry("failed", (double) failed.size())
        .containsEntry("ok", 40.0 - failed.size());
    assertThat(run.err()).contains("leave out " + failed.size() + " of 40");

    Run.of("montecarlo", model, "--replications", 2, "--set", "p=0.1", "--out", folder.resolve("b"))
        .failed(1, "No replication gave estimates", "no logarithm");
    assertThat(lines("b/failed-replications.csv")).hasSize(3);
    study("--replications 2 --evaluations 1 --restarts 0 --weights identity", "a")
        .failed(3, "Raise --evaluations");
    assertThat(lines("a/replications.csv")).isEqualTo(rows);
  }

  @Test
  void dataOfAHigherOrderShowTheBiasOfALinearEstimator() throws IOException {
    Path model =
        write(
            "m.mod",
            """
            var y; varexo e; parameters mu; mu = 0;
            model; y = mu + exp(e) - 1; end;
            shocks; var e; stderr 0.5; end;
            varobs y; matched_moments; y; end; estimated_params; mu, 0.3; end;
            method_of_moments(mom_method=SMM, datafile=none, order=1);
            """);
    // The second order adds var(e)/2 to the mean, which a linear model takes for mu.
    for (int order : new int[] {1, 2}) {
      Run run =
          Run.of(
                  "montecarlo",
                  model,
                  "--periods",
                  500,
                  "--replications",
                  40,
                  "--data-order",
                  order,
                  "--out",
                  folder.resolve("a"))
              .succeeded();
      assertThat(run.out())
          .containsPattern("Data: .* order " + order)
          .containsPattern("Solution: .* order 1");
      assertThat(table("a/bias.csv").column("bias")[0])
          .isCloseTo(order == 1 ? 0 : 0.125, within(4 * 0.6 / Math.sqrt(500 * 40)));
    }
  }

  @Test
  void theBootstrapOfRealDataFindsTheAsymptoticSpread() throws IOException {
    Run.of("simulate Ar1Recovery --periods 801 --set rho=0.3 --out", folder.resolve("data"))
        .succeeded();
    Path data = folder.resolve("data/paths.csv");
    Path result = folder.resolve("a/result.json");
    Run.of("estimate Ar1Recovery --data", data, "--out", result.getParent()).succeeded();
    double rho = table("a/estimates.csv").byName().get("rho");
    Run run =
        Run.of("montecarlo Ar1Recovery --from", result, "--out", result.getParent()).succeeded();
    assertThat(run.out()).contains("Parametric bootstrap", "T = 800");
    assertThat(table("a/bias.csv").column("truth")[0]).isEqualTo(rho);

    // 200 replications give a standard deviation to 5%, and a 2.5% quantile to 0.19 of it.
    double se = Math.sqrt(1.1 * (1 - rho * rho) / 800);
    Figures bootstrap = table("a/bootstrap.csv");
    assertThat(bootstrap.column("se_bootstrap")[0]).isCloseTo(se, within(0.15 * se));
    for (String kind : List.of("percentile", "student")) {
      assertThat(bootstrap.column(kind + "_lower")[0]).isCloseTo(rho - 1.96 * se, within(0.7 * se));
      assertThat(bootstrap.column(kind + "_upper")[0]).isCloseTo(rho + 1.96 * se, within(0.7 * se));
    }
    Figures test = table("a/bootstrap-j-test.csv");
    assertThat(test.column("p_bootstrap")[0]).isCloseTo(test.column("p")[0], within(0.11));
  }

  @Test
  void wrongUsageIsRefusedAtOnce() {
    study("--replications 0", "a").failed(2, "--replications");
    study("--periods 0", "a").failed(2, "at least 1 period");
    study("--data-method prunned", "a").failed(2, "Did you mean 'pruned'");
    study("--data-order 2", "a").failed(2, "order");
    study("--set rho=1.5", "a").failed(1, "cannot be simulated at the truth");
    study("--master spark://localhost:1", "a").failed(2, "Spark");
    Run.of("montecarlo TaxRbc").failed(2, "Estimate");
  }
}
