package dev.quintic.cli;

import dev.quintic.model.CompiledModel;
import dev.quintic.workbench.internal.output.Terminal;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Compiles models that tests write, in the way that the command compiles a file. */
public final class TestCompiler {
  /** What a model file starts with. */
  public static final String IMPORTS =
      "import static dev.quintic.Quintic.*; import static dev.quintic.Transform.*; import static"
          + " java.lang.Math.*; import dev.quintic.*;\n";

  private TestCompiler() {}

  /** Compiles one class, and returns the models that are nested in it, by name. */
  public static Map<String, CompiledModel> nestedModels(String members) {
    PrintWriter ignored = new PrintWriter(Writer.nullWriter());
    JavaSource source =
        new JavaSource("Models.java", IMPORTS + "public class Models {\n" + members + "\n}");
    Class<?> outer =
        ModelCache.load(List.of(source), "Models", Remark::located, new Terminal(ignored, ignored));
    Map<String, CompiledModel> models = new TreeMap<>();
    Arrays.stream(outer.getDeclaredClasses())
        .forEach(type -> models.put(type.getSimpleName(), CompiledModel.of(type)));
    return models;
  }
}
