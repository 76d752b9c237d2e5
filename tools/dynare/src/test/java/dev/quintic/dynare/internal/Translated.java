package dev.quintic.dynare.internal;

import dev.quintic.ModelException;
import dev.quintic.dynare.internal.script.Calibration;
import dev.quintic.dynare.internal.text.SourceFiles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A file's text, run up to its first solve without compiling anything. */
record Translated(Translator translator, List<String> notes) {
  /** Three lines that make a whole model, with the parameters a and b still to be assigned. */
  static final String MODEL =
      """
      var y; varexo e u;
      parameters a b;
      model; y = a*y(-1) + e + u; end;
      """;

  static Translated of(String text) {
    return of(text, Path.of("test.mod"), Map.of());
  }

  static Translated of(String text, Path path, Map<String, Double> set) {
    return of(text, path, Purpose.IMPORT, set);
  }

  static Translated of(String text, Path path, Purpose purpose, Map<String, Double> set) {
    List<String> notes = new ArrayList<>();
    DynareFile file =
        DynareFile.of(SourceFiles.lines(text, "test.mod"), path, Map.of(), notes::add);
    Translator translator =
        new Translator(
            file,
            purpose,
            set,
            values -> {
              throw new ModelException("This test compiles nothing.");
            });
    return new Translated(translator, notes);
  }

  Calibration values() {
    return translator.step().calibration();
  }

  double parameter(String name) {
    return values().parameters().get(name).require(name);
  }

  String java() {
    return translator.write(0).text();
  }
}
