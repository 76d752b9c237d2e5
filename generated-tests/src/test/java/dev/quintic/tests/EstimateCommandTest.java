package dev.quintic.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.quintic.internal.Text;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The estimate command, as users meet it. */
class EstimateCommandTest {
  static final Path US_DATA =
      Path.of("../model-examples/src/main/resources/dev/quintic/examples/us-quarterly.csv");

  private static final String CHEAP = "estimate HabitRbcOnUsData --method pruned --order 1";
  private static final String MODEL =
      """
      import static dev.quintic.Quintic.*; import dev.quintic.*;
      %s
      @Model(order = 1) public class Mine {
        @Parameter double rho = 0.5, sigma = 1, twice = 2 * rho;
        @Variable double y;
        @Shock double e;
        @Equation double law() { return eq(y, twice / 2 * lag(y) + sigma * e); }
        @Series double level() { return Math.exp(y); }
      }
      """;

  @TempDir Path folder;

  private String read(String file) throws IOException {
    return Files.readString(folder.resolve(file));
  }

  private Path model(String annotations) throws IOException {
    return Files.writeString(folder.resolve("Mine.java"), MODEL.replace("%s", annotations));
  }

  @Test
  void theMainJobWritesItsFilesOnAnyNumberOfThreadsAndFeedsOtherCommands() throws IOException {
    Run run =
        Run.of("estimate HabitRbcOnUsData --threads 3 --details --out", folder.resolve("a"))
            .succeeded();
    assertThat(run.out())
        .contains("rows 2 to 204 (1959Q1 to 2009Q3", "Step 1: estimates", "Step 2: J test");
    assertThat(run.err()).contains("cannot reach its 5% critical value");
    Map<String, Double> estimates = Figures.read(folder.resolve("a/estimates.csv")).byName();
    // Three standard deviations of the simulation noise at τ = 5, around the first-order limit.
    assertThat(estimates).containsOnlyKeys("b", "etaC", "stdA");
    assertThat(estimates.get("b")).isCloseTo(0.0797, within(0.036));
    assertThat(estimates.get("etaC")).isCloseTo(1.663, within(0.39));
    assertThat(estimates.get("stdA")).isCloseTo(0.0089, within(0.00135));
    assertThat(read("a/parameters.csv")).contains("rhoA,0.995,calibrated");
    assertThat(read("a/fit.csv")).startsWith("moment,data,model,");
    assertThat(folder.resolve("a/checkpoint.json")).doesNotExist();

    Run.of("estimate HabitRbcOnUsData --threads 1 --out", folder.resolve("b")).succeeded();
    assertThat(read("b/result.json")).isEqualTo(read("a/result.json"));

    Path result = folder.resolve("a/result.json");
    String set =
        "--set rhoA=0.995 --set b="
            + estimates.get("b")
            + " --set etaC="
            + estimates.get("etaC")
            + " --set stdA="
            + estimates.get("stdA");
    assertThat(Run.of("solve HabitRbc --order 1 --from", result).succeeded().out())
        .isEqualTo(Run.of("solve HabitRbc --order 1 " + set).out());
    assertThat(Run.of(CHEAP + " --from", result).succeeded().out())
        .contains("from b = " + Text.number(estimates.get("b")));
    Run.of("steady Ar1Recovery --from", result).failed(1, "'b'", "another model");
    Run.of("steady HabitRbc --from", US_DATA).failed(1, "no quintic-result file");
    Files.writeString(
        result, read("a/result.json").replace("\"formatVersion\": 2", "\"formatVersion\": 99"));
    Run.of("steady HabitRbc --from", result).failed(1, "format version 99");
  }

  @Test
  void anUntidyFileGivesTheSameResultAndAFaultyOneLosesNothing() throws IOException {
    Run.of(CHEAP + " --out", folder.resolve("clean")).succeeded();
    List<String> lines = new ArrayList<>(Files.readAllLines(US_DATA));
    lines.remove(0);
    lines.replaceAll(line -> line.replace(',', ';').replace('.', ',').replace("Q", "-Q"));
    Collections.reverse(lines);
    String untidy =
        "Comptes nationaux\r\n\r\nDate; Output ;CONSUMPTION;investment\r\n2009-Q4;#N/A;1;1\r\n"
            + String.join("\r\n", lines)
            + "\r\nSource: FRED";
    Path file = Files.writeString(folder.resolve("data.txt"), untidy, StandardCharsets.UTF_16);
    Run.of(CHEAP + " --data", file, "--out", folder.resolve("untidy")).succeeded();
    assertThat(read("untidy/estimates.csv")).isEqualTo(read("clean/estimates.csv"));
    Function<String, JsonObject> data =
        text -> JsonParser.parseString(text).getAsJsonObject().getAsJsonObject("data");
    assertThat(data.apply(read("untidy/result.json")))
        .isEqualTo(data.apply(read("clean/result.json")));

    String before = read("clean/result.json");
    Files.writeString(file, Files.readString(US_DATA).replace("15535.29", "0"));
    Run.of(CHEAP + " --data", file, "--out", folder.resolve("clean"))
        .failed(1, "row 4 (1959Q3), column 'output': 0 has no logarithm");
    Run.of(CHEAP + " --evaluations 2 --restarts 0 --out", folder.resolve("clean"))
        .failed(3, "ran out of evaluations", "unconverged-result.json");
    assertThat(read("clean/result.json")).isEqualTo(before);
    assertThat(Run.of(CHEAP + " --sample-start 1984 --data", file).succeeded().out())
        .contains("1984Q1 to 2009Q3");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "--sample-start 2005Q1|1|19 usable rows, but 28 are needed",
        "--set b=2|2|'b' starts at 2, outside its bounds [0, 1]",
        "--estimate rhoD=1.5|1|cannot start from",
        "--estimate rho=0.5|2|Did you mean",
        "--optimizer cma|2|cmaes",
        "--tau 0|2|Tau must be 1 or more",
        "--tau 1e9|2|Lower tau",
        "--periods 100 --sample-end 1990|2|The data are simulated",
        "--data missing.csv|1|no file missing.csv"
      })
  void badRequestsAreNamed(String options, int code, String message) {
    Run.of(CHEAP + " " + options).failed(code, message);
  }

  @Test
  void vectorsWithoutAStableSolutionAreRejectedAndCounted() throws IOException {
    Run run =
        Run.of(
                "estimate Ar1Recovery --estimate rho=0.9:-5:5 --optimizer cmaes --restarts 0"
                    + " --details --out",
                folder.resolve("wide"))
            .succeeded();
    assertThat(run.err()).containsPattern("rejected [1-9]\\d* of \\d+ parameter vectors");
    Run.of("estimate Ar1Recovery --out", folder.resolve("narrow")).succeeded();
    assertThat(Figures.read(folder.resolve("wide/estimates.csv")).column("estimate"))
        .containsExactly(
            Figures.read(folder.resolve("narrow/estimates.csv")).column("estimate"), within(1e-3));
  }

  @Test
  void aKilledRunResumesToTheSameAnswerAndAnotherRunIsRefused()
      throws IOException, InterruptedException {
    String line = "estimate Ar1Recovery --optimizer cmaes --restarts 0 --tau 100 --threads 1 --out";
    Path out = folder.resolve("killed");
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xint",
                "-cp",
                System.getProperty("java.class.path"),
                "dev.quintic.cli.Main"));
    command.addAll(List.of(line.split(" ")));
    command.add(out.toString());
    Process process =
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("log").toFile())
            .start();
    try {
      while (process.isAlive() && !Files.exists(out.resolve("checkpoint.json"))) {
        Thread.sleep(20);
      }
    } finally {
      process.destroyForcibly().waitFor();
    }
    assertThat(out.resolve("result.json")).doesNotExist();
    Run.of(line, out, "--resume", "--seed", 2).failed(1, "belongs to another run", "seed");
    Run.of(line, out, "--resume", "--burn-in", 5).failed(1, "setting 'burnIn'");
    Run.of(line.replace("Ar1Recovery", "HabitRbcOnUsData"), out, "--resume")
        .failed(1, "model, sample of data");
    assertThat(Run.of(line, out, "--resume").succeeded().err()).contains("Resuming after");
    Run.of(line, folder.resolve("whole")).succeeded();
    assertThat(read("killed/result.json")).isEqualTo(read("whole/result.json"));
  }

  @Test
  void aModelFileFindsItsDataAndMatchesStatisticsOfAFilteredSeries() throws IOException {
    Path model =
        model(
            """
            @Estimation(data = "x.csv", moments = {"std(gdp)", "autocorr(gdp)", "skewness(gdp)"}, paths = 4)
            @Estimate(name = "rho", start = 0.1, lower = -1, upper = 1) @Estimate(name = "sigma", start = 3, lower = 0)
            @Observe(variable = "level", column = "Real GDP", name = "gdp", as = Observation.LOG, filter = Detrending.HP)
            """);
    Random random = new Random(1);
    StringBuilder data = new StringBuilder("real gdp\n");
    double y = 0;
    for (int t = 0; t < 3000; t++) {
      y = 0.7 * y + 0.5 * random.nextGaussian();
      data.append(Math.exp(y + 0.01 * t)).append('\n');
    }
    Files.writeString(folder.resolve("x.csv"), data);
    Run.of("estimate", model, "--out", folder).succeeded();
    Figures found = Figures.read(folder.resolve("estimates.csv"));
    assertThat(found.column("estimate")[0]).isCloseTo(0.7, within(3 * found.column("se")[0]));
    assertThat(found.column("estimate")[1]).isCloseTo(0.5, within(3 * found.column("se")[1]));
    assertThat(read("parameters.csv"))
        .contains("twice," + 2 * found.column("estimate")[0] + ",derived");
  }

  @Test
  void mistakesInTheAnnotationsAreFoundAtCompileTimeOnTheirLines() throws IOException {
    Path model =
        model(
            """
            @Estimation
            @Estimate(name = "rhoo")
            @Estimate(name = "sigma", start = -1, lower = 0)
            @Estimate(name = "twice")
            @Observe(variable = "z")
            """);
    assertThat(Run.of("steady", model).failed(1, "Mine.java").err())
        .containsPattern("Mine.java:3\\b.*Did you mean 'rho'")
        .containsPattern("Mine.java:4\\b.*outside its bounds")
        .containsPattern("Mine.java:5\\b.*because it is derived")
        .containsPattern("Mine.java:6\\b.*names 'z'");
    model(
        "@Estimation(moments = \"y*y\") @Estimate(name = \"rho\") @Estimate(name = \"sigma\")"
            + " @Observe(variable = \"y\")");
    Run.of("steady", model).failed(1, "Mine.java:2", "1 moment cannot identify 2 parameters");
  }
}
