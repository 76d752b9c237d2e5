package dev.quintic.tests.reading;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.quintic.Model;
import dev.quintic.cli.TestCompiler;
import dev.quintic.model.CompiledModel;
import dev.quintic.steady.SteadySolver;
import java.io.IOException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** In each of these models the steady state of y is what level() returns in Java. */
class JavaReadingTest {
  private static final Path SOURCES = Path.of("src/test/resources/reading");

  @TempDir Path folder;

  static List<Path> filesIn(Path folder, String ending) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.filter(file -> file.toString().endsWith(ending)).sorted().toList();
    }
  }

  static double steadyY(Class<?> model) {
    return SteadySolver.solve(CompiledModel.of(model).parameters()).level("y");
  }

  @Test
  void overridesChangedArraysAndIntegersHaveTheirValuesInJava() throws Exception {
    Map<String, Double> right =
        Map.of(
            "DefaultOverride", 2.0,
            "GenericOverride", 2.0,
            "ReturnThenStore", 2.0,
            "ByInitialiser", 0.25,
            "ByConstructor", 2.0,
            "TernaryDivision", 2.0,
            "FloorMod", -2.0,
            "SwitchIncrement", 11.0,
            "Overflow", -1.794967296);
    try (URLClassLoader loader =
        TestCompiler.compile(folder, true, filesIn(SOURCES.resolve("faults"), ".java"))) {
      for (Map.Entry<String, Double> model : right.entrySet()) {
        assertThat(steadyY(loader.loadClass(model.getKey())))
            .as(model.getKey())
            .isCloseTo(model.getValue(), within(1e-14));
      }
    }
  }

  @Test
  void aPatternsGuardIsFollowed() throws Exception {
    assumeTrue(Runtime.version().feature() >= 21, "patterns in a switch need Java 21");
    try (URLClassLoader loader =
        TestCompiler.compile(folder, true, List.of(SOURCES.resolve("SwitchPattern.java")))) {
      assertThat(steadyY(loader.loadClass("SwitchPattern"))).isEqualTo(2);
    }
  }

  /** The parent comes from a library, so its stored bodies are read. */
  @Test
  void theRulesOfTheLanguageSpecificationHold() throws Exception {
    TestCompiler.compile(folder, true, List.of(SOURCES.resolve("kinds/Level.java"))).close();
    try (URLClassLoader loader =
        TestCompiler.compile(folder, true, List.of(SOURCES.resolve("kinds/Kinds.java")))) {
      List<Class<?>> models =
          Arrays.stream(loader.loadClass("Kinds").getDeclaredClasses())
              .filter(type -> type.isAnnotationPresent(Model.class))
              .filter(type -> !Modifier.isAbstract(type.getModifiers()))
              .toList();
      assertThat(models).hasSize(23);
      Method level = loader.loadClass("base.Level").getDeclaredMethod("level");
      level.setAccessible(true);
      for (Class<?> model : models) {
        double inJava = (double) CompiledModel.of(model).binding().instantiate().call(level);
        assertThat(steadyY(model))
            .as(model.getName())
            .isCloseTo(inJava, within(1e-14 * Math.abs(inJava)));
      }
    }
  }
}
