package dev.quintic.tests;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quintic.SolutionMethod;
import dev.quintic.model.CompiledModel;
import dev.quintic.policy.Policy;
import dev.quintic.simulation.ShockSource;
import dev.quintic.simulation.Simulator;
import dev.quintic.simulation.SolveSettings;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What keeps the code fast, and does not depend on the machine. */
class GeneratedCodeTest {
  @Test
  void noGeneratedMethodIsTooLongForHotSpotToCompile() throws IOException {
    Path examples =
        Path.of("../model-examples")
            .resolve(Path.of("").toAbsolutePath().relativize(testClasses().getParent()))
            .resolve("classes");
    List<String> arguments = new ArrayList<>(List.of("-c", "-p"));
    for (Path folder : List.of(examples, testClasses())) {
      try (Stream<Path> files = Files.walk(folder)) {
        files
            .map(Path::toString)
            .filter(
                name -> name.matches(".*_(Code|Static|Path|Derivatives|Kernels)(\\$.*)?\\.class"))
            .forEach(arguments::add);
      }
    }
    assertThat(arguments)
        .anyMatch(name -> name.contains("NewKeynesian_Derivatives"))
        .anyMatch(name -> name.contains("TwentyCountries_Path"));
    StringWriter listing = new StringWriter();
    assertThat(
            ToolProvider.findFirst("javap")
                .orElseThrow()
                .run(
                    new PrintWriter(listing),
                    new PrintWriter(listing),
                    arguments.toArray(String[]::new)))
        .isZero();
    int longest =
        Pattern.compile("(?m)^ +(\\d+): [a-z]")
            .matcher(listing.toString())
            .results()
            .mapToInt(match -> Integer.parseInt(match.group(1)))
            .max()
            .orElseThrow();
    assertThat(longest).isBetween(2000, 7999);
  }

  private static Path testClasses() {
    return Path.of(
        java.net.URI.create(
            GeneratedCodeTest.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toString()));
  }

  @ParameterizedTest
  @CsvSource({
    "HabitRbc, PERTURBATION, 5",
    "HabitRbc, PRUNED, 3",
    "HabitRbc, PRUNED, 5",
    "HabitRbc, EXTENDED_PATH, 4",
    "NewKeynesianFloor, EXTENDED_PERTURBATION, 3",
    "GrowthRbc, PROJECTION, 2",
    "EpsteinZin, PRUNED, 3"
  })
  void aSimulatedPeriodAllocatesNothing(String name, SolutionMethod method, int order) {
    CompiledModel model = Solutions.example(name);
    SolveSettings settings = SolveSettings.of(model).with(method, order);
    Policy policy = settings.with(settings.path().withShortcut(0)).solve(model.parameters());
    Simulator simulator = new Simulator(policy);
    ShockSource source = ShockSource.random(policy.steadyState().shocks(), 1);
    com.sun.management.ThreadMXBean threads =
        (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
    long fewest = Long.MAX_VALUE;
    // Loading and compiling classes allocates too, but not in every round.
    for (int round = 0; round < 5; round++) {
      long before = threads.getCurrentThreadAllocatedBytes();
      for (int t = 0; t < 40; t++) {
        simulator.next(source);
      }
      fewest = Math.min(fewest, threads.getCurrentThreadAllocatedBytes() - before);
    }
    assertThat(fewest).isZero();
  }
}
