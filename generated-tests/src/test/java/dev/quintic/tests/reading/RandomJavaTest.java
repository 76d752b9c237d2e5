package dev.quintic.tests.reading;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.quintic.ModelException;
import dev.quintic.cli.TestCompiler;
import dev.quintic.model.CompiledModel;
import dev.quintic.model.internal.Binding;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** Random helper code gives the JVM's values in the generated code, or is refused on its line. */
class RandomJavaTest {
  private static final int METHODS = 150;
  private static final int POINTS = 12;

  /** For a longer search, set quintic.rounds. */
  @Test
  void theGeneratedCodeComputesWhatTheJvmDoes() throws ReflectiveOperationException {
    for (int round = 0; round < Integer.getInteger("quintic.rounds", 1); round++) {
      Map<String, String> methods = new TreeMap<>();
      for (int seed = round * METHODS; seed < (round + 1) * METHODS; seed++) {
        methods.put("s" + seed + "_", new RandomJava(seed).series("s" + seed + "_"));
      }
      CompiledModel model = compileWhatIsAccepted(methods);
      assertThat(methods).hasSizeGreaterThan(METHODS * 3 / 4);
      SplittableRandom random = new SplittableRandom(round);
      for (int point = 0; point < POINTS; point++) {
        compare(model, methods, random.doubles(3, -1, 1).toArray());
      }
    }
  }

  /** The only refusals are of values that formulas cannot hold, such as a long beyond 2^53. */
  private static CompiledModel compileWhatIsAccepted(Map<String, String> methods) {
    try {
      return compile(methods);
    } catch (ModelException refusal) {
      String[] names = methods.keySet().toArray(String[]::new);
      for (String line :
          refusal.getMessage().lines().filter(l -> l.startsWith("Models")).toList()) {
        Matcher place = Pattern.compile("Models\\.java:(\\d+): \\[NotConstant]").matcher(line);
        assertThat(place.lookingAt()).as(line).isTrue();
        methods.remove(names[Integer.parseInt(place.group(1)) - 4]);
      }
      return compile(methods);
    }
  }

  private static CompiledModel compile(Map<String, String> methods) {
    String members = RandomJava.HELPERS + "\n" + String.join("\n", methods.values());
    return TestCompiler.nestedModels("@Model(order = 1) static class M { " + members + "}")
        .get("M");
  }

  private static void compare(CompiledModel model, Map<String, String> methods, double[] pqx)
      throws ReflectiveOperationException {
    Binding.Instance instance = model.binding().instantiate();
    instance.setParameters(pqx);
    instance.setVariables(new double[] {pqx[2]});
    double[] history = new double[100];
    Arrays.fill(history, pqx[2]);
    double[] generated = new double[model.series().size()];
    model.code().series(pqx).evaluate(history, history.length - 1, generated, 0);
    int at = 0;
    for (Map.Entry<String, String> source : methods.entrySet()) {
      Method method = model.type().getDeclaredMethod(source.getKey());
      method.setAccessible(true);
      for (double inJava : (double[]) instance.call(method)) {
        // The generated code may regroup sums and products.
        assertThat(generated[at])
            .as("%s in %s", model.series().get(at++), source.getValue())
            .isCloseTo(inJava, within(Double.isFinite(inJava) ? 1e-13 * Math.abs(inJava) : 0));
      }
    }
  }
}
