package dev.quintic.tests;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quintic.SolutionMethod;
import dev.quintic.cli.TestCompiler;
import dev.quintic.internal.Text;
import dev.quintic.model.CompiledModel;
import dev.quintic.model.TimeSeries;
import dev.quintic.policy.Policy;
import dev.quintic.simulation.SolveSettings;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** However a model is written, its solution is the same. */
class InvarianceTest {
  private static final int VARIANTS = 10;

  @Test
  void orderScaleAndTimingHabitLeaveTheSolutionTheSame() {
    Random random = new Random(20);
    Map<String, CompiledModel> models =
        TestCompiler.nestedModels(
            IntStream.range(0, VARIANTS)
                .mapToObj(i -> variant(i, random))
                .collect(Collectors.joining()));
    assertThat(models).hasSize(VARIANTS);
    for (SolutionMethod method :
        List.of(
            SolutionMethod.PERTURBATION,
            SolutionMethod.PRUNED,
            SolutionMethod.EXTENDED_PERTURBATION)) {
      for (CompiledModel model : models.values()) {
        SolveSettings settings = SolveSettings.of(model).with(method, 3);
        Policy policy =
            settings
                .with(settings.path().withShortcut(0).withHorizonMin(200).withTolerance(1e-12))
                .solve(model.parameters());
        TimeSeries path =
            Solutions.simulate(
                policy,
                "trend-rbc/shocks.csv",
                method == SolutionMethod.EXTENDED_PERTURBATION ? 5 : 60);
        if (method == SolutionMethod.EXTENDED_PERTURBATION) {
          CompiledModel example = Solutions.example("TrendRbc");
          Policy expected =
              SolveSettings.of(example)
                  .with(method, 3)
                  .with(settings.path().withShortcut(0).withHorizonMin(200).withTolerance(1e-12))
                  .solve(example.parameters());
          assertThat(Figures.error(path, Solutions.simulate(expected, "trend-rbc/shocks.csv", 5)))
              .as(model.name())
              .isLessThan(1e-9);
        } else {
          String file = method == SolutionMethod.PRUNED ? "order3-pruned.csv" : "order3.csv";
          assertThat(Figures.reference("trend-rbc/" + file).errorOf(path::column))
              .as(model.name())
              .isLessThan(1e-9);
        }
      }
    }
  }

  /** The trend-rbc model with shuffled members, rescaled equations and either timing habit. */
  private static String variant(int number, Random random) {
    boolean predetermined = number % 2 == 0;
    String opening = predetermined ? "k" : "lag(k)";
    List<String> members =
        new ArrayList<>(
            List.of(
                "@Variable(predetermined = " + predetermined + ") double k = 9;",
                "@Variable double y = 1;",
                "@Variable double c = 0.7;",
                "@Variable double iv = 0.3;",
                "@Variable double n = 0.3;",
                "@Variable double z;",
                number % 4 < 2
                    ? "@Equation double law() { return eq(z, 0.95 * lag(z) + ez); }"
                    : "@ShockProcess double law() { return eq(lead(z), 0.95 * z + lead(ez)); }"));
    String[][] sides = {
      {"y", "exp(z) * pow(n, 0.64) * pow(K, 0.36)"},
      {"2 * c / (1 - n)", "0.64 * y / n"},
      {"y", "c + iv"},
      {"1.004 * lead(K)", "0.975 * K + iv"},
      {
        "1",
        "0.99 * pow(1.004 * lead(c) / c, -2) * pow(lead(1 - n) / (1 - n), -2) * lead(0.975 + 0.36 *"
            + " y / K)"
      }
    };
    for (int e = 0; e < sides.length; e++) {
      String scale = (random.nextBoolean() ? "-" : "") + "3e" + (random.nextInt(25) - 12);
      int left = random.nextInt(2);
      members.add(
          Text.format(
                  "@Equation double e%d() { return eq(%s * (%s), %2$s * (%s)); }",
                  e, scale, sides[e][left], sides[e][1 - left])
              .replace("K", opening));
    }
    Collections.shuffle(members, random);
    return "@Model(order = 3) static class V"
        + number
        + " { @Shock(std = 0.007) double ez;\n"
        + String.join("\n", members)
        + "}\n";
  }
}
