package dev.quintic.tests.manual;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;

/** Completes the manual's Java with what a reader takes for granted. */
final class JavaExamples {
  private static final Pattern CLASS = Pattern.compile("(?m)^public class (\\w+)");

  private static final String MODEL_IMPORTS =
      """
      import static dev.quintic.Observation.*;
      import static dev.quintic.Quintic.*;
      import static dev.quintic.SolutionMethod.*;
      import static dev.quintic.Transform.LOG;
      import static java.lang.Math.*;
      import dev.quintic.*;
      import dev.quintic.examples.*;
      """;

  /** The packages of the API, and a series of data named levels. */
  private static final String PROGRAM =
      """
      import dev.quintic.analysis.*;
      import dev.quintic.estimation.*;
      import dev.quintic.model.*;
      import dev.quintic.montecarlo.*;
      import dev.quintic.optimization.*;
      import dev.quintic.paths.*;
      import dev.quintic.perturbation.*;
      import dev.quintic.policy.*;
      import dev.quintic.simulation.*;
      import dev.quintic.steady.*;
      import java.util.List;
      import java.util.Map;
      public class Statements {
        public static void run(double[] data) throws Exception { levels = data; statements(); }
        static double[] levels;
        static void statements() throws Exception {
      """;

  private JavaExamples() {}

  static boolean isModel(String code) {
    return code.contains("@");
  }

  /** Saves a model, or the members of one, under its own name. */
  static Path save(String code, Path folder) throws IOException {
    String whole =
        CLASS.matcher(code).find() ? code : "@Model\npublic class Members {\n" + code + "}";
    String name = CLASS.matcher(whole).results().findFirst().orElseThrow().group(1);
    return Files.writeString(
        folder.resolve(name + ".java"), (whole.startsWith("import") ? "" : MODEL_IMPORTS) + whole);
  }

  static void run(String statements, double[] levels, Path folder)
      throws IOException, ReflectiveOperationException {
    Path file =
        Files.writeString(
            folder.resolve("Statements.java"), MODEL_IMPORTS + PROGRAM + statements + "}}");
    ByteArrayOutputStream messages = new ByteArrayOutputStream();
    String classPath = System.getProperty("java.class.path");
    int code =
        ToolProvider.getSystemJavaCompiler()
            .run(
                null,
                messages,
                messages,
                "-proc:none",
                "-encoding",
                "UTF-8",
                "-cp",
                classPath,
                file.toString());
    assertThat(code).as("%s", messages).isZero();
    try (URLClassLoader loader =
        new URLClassLoader(
            new URL[] {folder.toUri().toURL()}, JavaExamples.class.getClassLoader())) {
      loader.loadClass("Statements").getMethod("run", double[].class).invoke(null, levels);
    }
  }
}
