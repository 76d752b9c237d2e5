package dev.quintic.cli;

import dev.quintic.RequestException;
import dev.quintic.examples.HabitRbc;
import dev.quintic.internal.Text;
import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The models that come with Quintic. */
final class Examples {
  private static final String PACKAGE = HabitRbc.class.getPackageName();

  private Examples() {}

  static Class<?> find(String name) {
    try {
      return Class.forName(name.startsWith(PACKAGE + ".") ? name : PACKAGE + "." + name);
    } catch (ClassNotFoundException | NoClassDefFoundError e) {
      String advice = Text.suggestion(name, names());
      for (String file : List.of(name + ".mod", name + ".java")) {
        if (new File(file).isFile()) {
          advice = "Did you mean '" + file + "'?";
        }
      }
      throw new RequestException(
          "'"
              + name
              + "' is no .java file, .mod file or example. "
              + (advice.startsWith("Did") ? advice : listing()));
    }
  }

  static String listing() {
    return "The examples: " + String.join(", ", names()) + ".";
  }

  static List<String> names() {
    String folder = PACKAGE.replace('.', '/');
    try {
      Path home =
          Path.of(HabitRbc.class.getProtectionDomain().getCodeSource().getLocation().toURI());
      if (Files.isDirectory(home)) {
        return namesIn(home.resolve(folder));
      }
      try (FileSystem jar = FileSystems.newFileSystem(home)) {
        return namesIn(jar.getPath(folder));
      }
    } catch (IOException | URISyntaxException e) {
      return List.of();
    }
  }

  private static List<String> namesIn(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .map(file -> file.getFileName().toString())
          .filter(name -> name.endsWith("_Code.class"))
          .map(name -> name.replace("_Code.class", ""))
          .sorted()
          .toList();
    }
  }
}
