package dev.quintic.tests.reading;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quintic.cli.TestCompiler;
import dev.quintic.model.CompiledModel;
import dev.quintic.model.Parameters;
import dev.quintic.steady.SteadySolver;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** A steady-state method determines the elements that it assigns, and the others stay given. */
class SteadyLoopTest {
  private static final Map<String, CompiledModel> MODELS =
      TestCompiler.nestedModels(
          """
          @Model(order = 1) static class Loop {
            @Parameter double a = 1;
            @Parameter double[] chi = {5, 0, 0, 2 * a};
            @Variable double[] n = new double[4];
            @Equation double[] labour() { return each(4, j -> eq(n[j], chi[j])); }
            @SteadyState void rest() { for (int j = 1; j < chi.length - 1; j++) { chi[j] = j; } }
          }
          static class Helper extends Loop {
            void set(int j, double value) { chi[j] = value; }
            @Override void rest() {
              double h = root(v -> v - a, 0, 9);
              while (h > 1e-3) { h /= 2; }
              for (int j : new int[] {0, 1, 2}) {
                if (j == 1) { continue; }
                if (h < 1) { set(j, new java.util.Random(1).nextDouble()); }
              }
            }
          }
          @Model(order = 1) static class Open {
            @Parameter double a = 1;
            @Parameter double[][] w = {{1, 1}, {1, 1}};
            @Variable double y;
            @Equation double law() { return eq(y, a + w[0][0]); }
            @SteadyState void rest() { int j = 0; while (j < a) { j++; } for (int i = 1; i < 2; i++) { w[i][j] = 3; } }
          }
          """);

  private static List<String> given(String model) {
    Parameters parameters = MODELS.get(model).parameters();
    return parameters.model().parameterNames().stream().filter(parameters::isGiven).toList();
  }

  @Test
  void aLoopClaimsOnlyTheElementsInItsRange() {
    assertThat(given("Loop")).containsExactly("a", "chi1");
    assertThat(SteadySolver.solve(MODELS.get("Loop").parameters().with("chi1", 7)).levels())
        .containsExactly(7, 1, 2, 2);
  }

  @Test
  void indicesAreFollowedThroughHelpersAndPastCodeThatCannotBeRead() {
    assertThat(given("Helper")).containsExactly("a", "chi2");
  }

  @Test
  void anIndexThatDependsOnAParameterCouldBeAny() {
    assertThat(given("Open")).containsExactly("a", "w1_1", "w1_2");
  }
}
