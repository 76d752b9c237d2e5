package dev.quintic.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.quintic.cli.TestCompiler;
import dev.quintic.examples.GrowthRbc;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandLineTest {
  private static final String EXACT = " --shortcut 0 --horizon-min 600 --tolerance 1e-12";

  @TempDir Path folder;

  private Figures result(String file) {
    return Figures.read(folder.resolve(file));
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  @ParameterizedTest
  @CsvSource({
    "order1, shocks, --order 1, 1e-9",
    "order2, shocks, --order 2 --method perturbation, 1e-9",
    "order3, shocks, --order 3 --method perturbation, 1e-9",
    "order4, shocks, --order 4 --method perturbation, 1e-9",
    "order5, shocks, --method perturbation, 1e-9",
    "order2-pruned, shocks, --order 2, 1e-9",
    "order3-pruned, shocks, --order 3, 1e-9",
    "extended-path, shocks, --method extended-path" + EXACT + ", 1e-9",
    "extended-order3, shocks, --method extended-perturbation --order 3" + EXACT + ", 1e-9",
    "extended-order5, shocks, --method extended-perturbation --order 5" + EXACT + ", 1e-9",
    "extended-path-large, shocks-large, --method extended-path" + EXACT + ", 1e-9",
    "extended-order3-large, shocks-large, --method extended-perturbation --order 3"
        + EXACT
        + ", 1e-9",
    // The shortcut accepts residuals of 1e-4, and investment moves about five times as much.
    "extended-path, shocks, --method extended-path, 1e-4",
    "extended-order5, shocks, --method extended-perturbation, 1e-4",
    "extended-order3-large, shocks-large, --method extended-perturbation --order 3, 5e-4"
  })
  void simulateMatchesTheHabitModelsReferences(
      String file, String shocks, String options, double tolerance) {
    Run.of(
            "simulate HabitRbc --transformed " + options,
            "--shocks",
            Figures.REFERENCE.resolve("habit-rbc/" + shocks + ".csv"),
            "--out",
            folder)
        .succeeded();
    assertThat(Figures.reference("habit-rbc/" + file + ".csv").errorOf(result("paths.csv")::column))
        .isLessThan(tolerance);
  }

  @Test
  void steadyReportsLevelsThatReadBackExactlyInAnyLocale() {
    Locale usual = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag("tr-TR"));
    try {
      assertThat(Run.of("steady GrowthRbc --out", folder).succeeded().out()).contains("0.61533");
    } finally {
      Locale.setDefault(usual);
    }
    assertThat(result("steady.csv").header()).containsExactly("name", "value");
    assertThat(result("steady.csv").column("value"))
        .isEqualTo(Solutions.steady(GrowthRbc.class).levels());
  }

  @Test
  void solveWritesEveryCoefficientAndTheValueAtAState() {
    Run.of("solve AssetBurnside --at x=0.0179 --out", folder).succeeded();
    assertThat(result("policy.csv").byName())
        .hasSize(21)
        .hasEntrySatisfying(
            "x*sigma^2", value -> assertThat(value).isCloseTo(0.032121187365184892, within(1e-13)));
    assertThat(result("values.csv").byName().get("y"))
        .isCloseTo(12.303514627819995 + 0.17533041318823289 + 0.0023594003638358891, within(1e-12));
  }

  @Test
  void checkShowsRolesAndEigenvaluesEvenWithoutAStableSolution() {
    assertThat(Run.of("check LeisureRbc --derivatives").succeeded().out())
        .contains("predetermined", "0.952537", "one stable solution", "finite_differences");
    Run.of("check LeisureRbc --set rho=1.1 --out", folder)
        .failed(1, "no stable solution", "stable:\n  modulus 1.1, which moves");
    assertThat(result("eigenvalues.csv").column("modulus"))
        .contains(new double[] {1.1}, within(1e-12));
  }

  @Test
  void foresightReadsScenariosFromFilesAndSetsThemSideBySide() throws IOException {
    Path file = write("later.csv", "period,tauk\n1,0.22\n9,0.23\n");
    Run.of("foresight TaxRbc --periods 60 --out", folder, "labour", file).succeeded();
    assertThat(
            Figures.reference("tax-rbc/path-tauk.csv").errorOf(result("paths-later.csv")::column))
        .isLessThan(1e-9);
    assertThat(result("paths.csv").column("K:labour"))
        .containsExactly(Figures.reference("tax-rbc/path-taun.csv").column("K"), within(1e-9));

    // An output file serves as a scenario too.
    Run.of(
            "foresight TaxRbc --periods 60 --out",
            folder,
            Figures.REFERENCE.resolve("tax-rbc/path-tauc.csv"))
        .succeeded();
    assertThat(Figures.reference("tax-rbc/path-tauc.csv").errorOf(result("paths.csv")::column))
        .isLessThan(1e-9);
  }

  @Test
  void accuracyImprovesWithTheOrderAndComparesMethods() {
    Run.of(
            "accuracy AssetBurnside --periods 50 --compare pruned:1,pruned:4,projection:5 --out",
            folder)
        .succeeded();
    double[] errors = result("methods.csv").column("log10_max");
    assertThat(errors[1]).isLessThan(errors[0] - 2);
    assertThat(errors[2]).isLessThan(errors[1] - 3);
    Run.of("accuracy AssetBurnside --on-grid 5 --out", folder).succeeded();
    assertThat(result("euler-errors.csv").header())
        .containsExactly("equation", "log10_mean", "log10_rms", "log10_max");
  }

  @Test
  void thePeriodsBeforeAFailureAreKeptWithoutDestroyingEarlierResults() throws IOException {
    Path shocks = write("shocks.csv", "ea,ed\n1,0\n1,0\n1e5,0\n");
    Run.of("simulate HabitRbc --method extended-path --shocks", shocks, "--out", folder)
        .failed(3, "period 3", "k(-1) =", "worst equation");
    assertThat(result("paths.csv").rows()).hasSize(2);
    Run.of("simulate HabitRbc --periods 7 --out", folder).succeeded();
    Run.of("simulate HabitRbc --method extended-path --shocks", shocks, "--out", folder)
        .failed(3, "paths-incomplete.csv");
    assertThat(result("paths.csv").rows()).hasSize(7);
    assertThat(folder.toFile().list())
        .containsExactlyInAnyOrder("shocks.csv", "paths.csv", "paths-incomplete.csv");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "simulat HabitRbc | 2 | Did you mean 'simulate'?",
        "steady HabitRBC | 2 | Did you mean 'HabitRbc'?",
        "steady | 2 | Name a MODEL",
        "steady HabitRbc --set betta=0.9 | 2 | Did you mean 'beta'?",
        "steady HabitRbc --set beta=0,9 | 2 | '0,9' is not a number",
        "steady HabitRbc --set beta=NaN | 2 | is not a number",
        "steady HabitRbc --define N=2 | 2 | use --set",
        "simulate HabitRbc --perods 5 | 2 | Did you mean '--periods'?",
        "simulate HabitRbc --method prunned | 2 | Did you mean 'pruned'?",
        "simulate HabitRbc --variables y,cc | 2 | Did you mean 'c'?",
        "simulate HabitRbc --initial k=-1 | 2 | 'k' cannot be -1",
        "simulate HabitRbc --method extended-path --horizon-min 9 --horizon-max 8 | 2 | above the"
            + " longest",
        "solve TrendRbc --order 4 | 2 | compiled to order 3",
        "solve HabitRbc --at y=1 | 2 | has no state 'y'",
        "solve HabitRbc --set rhoA=1.1 | 1 | explosive root of modulus 1.1",
        "steady LeisureRbc --set beta=1.2 | 3 | No steady state was found",
        "foresight TaxRbc labor | 2 | Did you mean 'labour'?",
        "steady Missing.java | 1 | Missing.java"
      })
  void badInputGetsAMessageAndItsExitCode(String line, int code, String words) {
    Run.of(line).failed(code, words);
  }

  @Test
  void anOptionWithoutEffectIsNotIgnoredInSilence() {
    assertThat(Run.of("simulate HabitRbc --periods 1 --shortcut 0").succeeded().err())
        .contains("--shortcut has no effect");
    assertThat(Run.of("simulate HabitRbc --periods 1 --initial y=2").succeeded().err())
        .contains("'y' is no state");
  }

  @Test
  void holdingAParameterFixedLeavesTheTruthOfSimulatedDataAlone() {
    Run.of("estimate Ar1Recovery --out", folder.resolve("free")).succeeded();
    assertThat(Run.of("estimate Ar1Recovery --calibrate sigma=1.1 --out", folder).succeeded().out())
        .contains("simulated at rho = 0.5, sigma = 1\n");
    assertThat(result("fit.csv").column("data")).isEqualTo(result("free/fit.csv").column("data"));
  }

  @Test
  void aVariableThatWouldHaveToLeaveItsTransformIsNamed() {
    // With investment in levels, it is -0.019 at this state.
    Run.of("solve HabitRbc --method extended-path --at k=12.4909,c=1.16392,a=0.638017,d=1.23011")
        .failed(3, "'iv' is at the edge of its LOG transform");
  }

  @Test
  void optimalWeightsOnMoreMomentsThanTheSampleSupportsAreWarnedOf() {
    // Three moments, against 1.5 T / (q + 1) = 60 and then 2.5.
    assertThat(Run.of("estimate Ar1Recovery --details").succeeded().err())
        .doesNotContain("too few for optimal weights");
    assertThat(Run.of("estimate Ar1Recovery --details --newey-west-lags 119").succeeded().err())
        .contains("about 2.5 independent ones, too few for optimal weights on 3 moments");
  }

  @Test
  void aMisspeltColumnOfShocksIsRefused() throws IOException {
    Run.of("simulate HabitRbc --shocks", write("typo.csv", "ea,edd\n1,1\n"))
        .failed(1, "'edd'", "Did you mean 'ed'?");
  }

  @Test
  void anUnwritableFolderIsRefused() throws IOException {
    Run.of("steady HabitRbc --out", write("file", "")).failed(1, "cannot be written");
    Path locked = Files.createDirectory(folder.resolve("locked"));
    assumeTrue(
        locked.toFile().setWritable(false) && !Files.isWritable(locked), "root may write anywhere");
    Run.of("steady HabitRbc --out", locked).failed(1, "permission is denied");
    assertThat(locked).isEmptyDirectory();
  }

  @Test
  void aJavaFileCompilesWithItsParentAndAgainWhenEitherChanges() throws IOException {
    String parent = TestCompiler.IMPORTS + "abstract class Base { double level() { return 2; } }";
    write("Base.java", parent);
    Path model =
        write(
            "Mine.java",
            TestCompiler.IMPORTS
                + "@Model class Mine extends Base { @Variable double x; @Equation double e() {"
                + " return eq(x, level()); } }");
    Run.of("steady", model, "--out", folder).succeeded();
    assertThat(result("steady.csv").byName()).containsEntry("x", 2.0);
    assertThat(Run.of("steady", model).succeeded().err()).isEmpty();
    write("Base.java", parent.replace("2", "3"));
    Run.of("steady", model, "--out", folder).succeeded();
    assertThat(result("steady.csv").byName()).containsEntry("x", 3.0);
    write("Base.java", parent.replace("2", "1/3"));
    Run.of("steady", model).failed(1, "Base.java:2: [IntegerDivision]");
  }
}
