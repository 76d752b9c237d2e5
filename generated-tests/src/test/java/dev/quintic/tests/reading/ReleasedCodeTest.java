package dev.quintic.tests.reading;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.quintic.ModelException;
import dev.quintic.cli.TestCompiler;
import dev.quintic.model.CompiledModel;
import dev.quintic.perturbation.Perturbation;
import dev.quintic.perturbation.TaylorSolution;
import dev.quintic.simulation.Simulator;
import java.io.IOException;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The samples are Old.java, and the code and bodies of version 1 as the first release wrote them.
 */
class ReleasedCodeTest {
  private static final Path SAMPLES = Path.of("src/test/resources/stored/code-1");

  @TempDir static Path folder;
  private static URLClassLoader loader;

  @BeforeAll
  static void buildTheLibraryAndItsSubclasses() throws IOException {
    TestCompiler.compile(folder, false, JavaReadingTest.filesIn(SAMPLES, ".java")).close();
    for (Path bodies : JavaReadingTest.filesIn(SAMPLES, ".bodies")) {
      assertThat(bodies).content().startsWith("quintic-bodies 1");
      Files.copy(bodies, folder.resolve(bodies.getFileName()));
    }
    String subclasses =
        """
        @Calibrate(name = "alpha", value = 0.3) class Recalibrated extends Old {}
        class Richer extends Old { @Override double technology() { return 2 * super.technology(); } }
        class StillLagged extends Lagged {}
        class StillMisread extends Misread {}
        """;
    Path file = Files.writeString(folder.resolve("New.java"), TestCompiler.IMPORTS + subclasses);
    loader = TestCompiler.compile(folder, true, List.of(file));
  }

  @AfterAll
  static void close() throws IOException {
    loader.close();
  }

  private static CompiledModel model(String name) throws ClassNotFoundException {
    return CompiledModel.of(loader.loadClass(name));
  }

  /** The rule is linear in logs, so order 2 is exact. */
  private static void assertClosedForm(CompiledModel model, double alpha, double technology) {
    TaylorSolution solution = Perturbation.solve(model.parameters(), 2);
    double saving = alpha / 1.01;
    assertThat(solution.steadyState().level("k"))
        .isCloseTo(Math.pow(saving * technology, 1 / (1 - alpha)), within(1e-12));
    assertThat(solution.coefficient("k", 0, "k(-1)")).isCloseTo(alpha, within(1e-12));
    assertThat(new Simulator(solution).run(new double[][] {{0.1}, {-0.2}}).column("saving"))
        .containsExactly(new double[] {saving, saving}, within(1e-12));
  }

  @Test
  void codeOfVersionOneLoadsAndSolves() throws ClassNotFoundException {
    assertThat(model("Old").code().version()).isEqualTo(1);
    assertClosedForm(model("Old"), 0.36, 1);
  }

  @Test
  void aSubclassReadsBodiesOfVersionOne() throws ClassNotFoundException {
    assertClosedForm(model("Richer"), 0.36, 2);
  }

  @Test
  void aSubclassThatChangesNoEquationInheritsTheOldRoutines() throws ClassNotFoundException {
    assertThat(model("Recalibrated").code().getClass().getSuperclass().getName())
        .isEqualTo("Old_Code");
    assertClosedForm(model("Recalibrated"), 0.3, 1);
  }

  @Test
  void whatVersionOneMisreadIsRefused() {
    for (String name : List.of("Misread", "StillMisread")) {
      assertThatThrownBy(() -> model(name))
          .isInstanceOf(ModelException.class)
          .hasMessageContaining("The equation 'law' of " + name + " differs", "libraries");
    }
  }

  @Test
  void onlyTheSpreadOfALaggedProcessAsksForANewBuild() throws ClassNotFoundException {
    CompiledModel old = model("Lagged");
    assertThat(Perturbation.solve(old.parameters(), 1).coefficient("y", 0, "z(-1)"))
        .isCloseTo(1, within(1e-14));
    assertThatThrownBy(() -> Perturbation.solve(old.parameters(), 2))
        .isInstanceOf(ModelException.class)
        .hasMessageContaining("mean-preserving spread", "Build it again");
    assertThat(Perturbation.solve(model("StillLagged").parameters(), 2).states())
        .containsExactly("z", "z(-1)");
  }
}
