package dev.quintic.tests.dynare;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quintic.tests.Figures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each reference model.mod, unchanged, against the figures that Dynare gave for it. */
class ReferenceFilesTest extends ModFileTest {
  private static Path file(String figures) {
    return Figures.REFERENCE.resolve(figures.split("/", -1)[0]).resolve("model.mod");
  }

  private static Path reference(String figures, String name) {
    return Figures.REFERENCE.resolve(figures).resolve(name + ".csv");
  }

  private void assertPaths(String figures, String name) {
    assertThat(Figures.read(reference(figures, name)).errorOf(table("paths")::column))
        .as(name)
        .isLessThan(1e-9);
  }

  /** Each order of a .mod file is a compilation, so the lower ones are solved from its import. */
  @ParameterizedTest
  @CsvSource({
    "asset-burnside, 5,",
    "growth-rbc, 5,",
    "habit-rbc, 5,",
    "leisure-rbc, 2,",
    "new-keynesian, 5,",
    "timing-forms, 3,",
    "trend-rbc, 3,",
    "unit-root-rbc, 3,",
    "multi-country, 5,",
    "multi-country/N4, 3, N=4",
    "multi-country/N8, 2, N=8",
    "multi-country/N20, 2, N=20"
  })
  void allFiguresMatch(String figures, int highest, String define) throws IOException {
    String options = " --order " + highest + (define == null ? "" : " --define " + define);
    Path shocks = reference(figures, "shocks");
    on(file(figures), "simulate --method perturbation" + options + " --shocks", shocks).succeeded();
    assertPaths(figures, "order" + highest);

    on(file(figures), "import" + options).succeeded();
    Path java;
    try (Stream<Path> files = Files.list(out())) {
      java = files.findFirst().orElseThrow();
    }
    for (int order = 1; order <= highest; order++) {
      on(java, "simulate --method perturbation --order " + order + " --shocks", shocks).succeeded();
      assertPaths(figures, "order" + order);
      if (order == 2 || order == 3) {
        on(java, "simulate --order " + order + " --shocks", shocks).succeeded();
        assertPaths(figures, "order" + order + "-pruned");
      }
    }
    on(java, "steady").succeeded();
    Figures steady = Figures.read(reference(figures, "steady"));
    assertThat(table("steady").byName().keySet())
        .containsExactlyElementsOf(steady.byName().keySet());
    assertThat(Figures.error(table("steady").column("value"), steady.column("value")))
        .isLessThan(1e-11);
    on(java, "check").succeeded();
    double[] moduli =
        Arrays.stream(table("eigenvalues").column("modulus"))
            .filter(m -> m > 1e-4 && m < 1e4)
            .toArray();
    assertThat(
            Figures.error(
                moduli, Figures.read(reference(figures, "eigenvalues")).column("modulus")))
        .isLessThan(1e-9);
    assertMoments(java, figures, 1, "moments-order1");
    if (figures.equals("habit-rbc")) {
      assertMoments(java, figures, 2, "moments-order2-pruned");
      assertMoments(java, figures, 3, "moments-order3-pruned");
    }
  }

  private void assertMoments(Path java, String figures, int order, String name) {
    on(java, "moments --order " + order).succeeded();
    Figures expected = Figures.read(reference(figures, name));
    for (String column : List.of("mean", "std", "autocorr1")) {
      assertThat(Figures.error(table("moments").column(column), expected.column(column)))
          .as(name + " " + column)
          .isLessThan(1e-9);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "habit-rbc, extended-path, '', extended-path",
    "habit-rbc, extended-path, -large, extended-path-large",
    "habit-rbc, extended-perturbation, '', extended-order3",
    "habit-rbc, extended-perturbation, '', extended-order5",
    "new-keynesian, extended-path, '', extended-path",
    "new-keynesian, extended-perturbation, '', extended-order3",
    "habit-rbc, extended-perturbation, -large, extended-order3-large",
    "new-keynesian, extended-perturbation, '', extended-order5"
  })
  void extendedPathsMatch(String figures, String method, String size, String name) {
    String order = name.contains("order3") ? " --order 3" : "";
    String exact = " --periods 20 --shortcut 0 --tolerance 1e-12 --horizon-min 1000";
    on(
            file(figures),
            "simulate --method " + method + order + exact + " --shocks",
            reference(figures, "shocks" + size))
        .succeeded();
    assertPaths(figures, name);
  }

  @ParameterizedTest
  @CsvSource({
    "path-tauc, --define TAX=1",
    "path-tauk, --define TAX=2",
    "path-taun, --define TAX=3",
    "path-tauk-current, --define TAX=2 --define CURRENT_TAUK=1"
  })
  void taxPathsMatch(String name, String defines) {
    for (String command : List.of("foresight ", "run ")) {
      on(file("tax-rbc"), command + defines).succeeded();
      assertThat(table("paths").rows()).hasSize(62);
      assertPaths("tax-rbc", name);
    }
  }
}
