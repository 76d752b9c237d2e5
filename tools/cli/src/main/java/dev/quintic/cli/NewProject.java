package dev.quintic.cli;

import dev.quintic.ModelException;
import dev.quintic.RequestException;
import dev.quintic.examples.HabitRbc;
import dev.quintic.workbench.internal.output.Terminal;
import dev.quintic.workbench.internal.output.Wording;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;

/** The command {@code new}: a Maven project with a model, its data, an estimation and a test. */
final class NewProject {
  static final String PURPOSE = "Write a Maven project with a working model.";

  private static final List<String> TEMPLATES =
      List.of(
          "pom.xml",
          "README.md",
          "src/main/java/model/Rbc.java",
          "src/main/java/model/RbcOnUsData.java",
          "src/test/java/model/RbcTest.java");
  private static final List<String> DATA = List.of("us-quarterly.csv", "us-quarterly.md");

  private NewProject() {}

  static int run(List<String> arguments, Terminal terminal) {
    if (arguments.equals(List.of("--help")) || arguments.equals(List.of("-h"))) {
      terminal.result("Usage: quintic new DIR\n" + PURPOSE + " DIR must be new or empty.");
      return 0;
    }
    if (arguments.size() != 1 || arguments.get(0).startsWith("-")) {
      throw new RequestException("new takes one argument, the folder to create: quintic new DIR.");
    }
    Path folder = Path.of(arguments.get(0));
    String[] present = folder.toFile().list();
    if (present == null ? Files.exists(folder) : present.length > 0) {
      throw new RequestException(
          folder + " exists and is not an empty folder. Choose another name.");
    }
    String name =
        String.valueOf(folder.toAbsolutePath().normalize().getFileName())
            .replaceAll("[^A-Za-z0-9_.-]", "-");
    try {
      for (String file : TEMPLATES) {
        String template = read(NewProject.class, "project/" + Path.of(file).getFileName() + ".txt");
        write(
            folder.resolve(file),
            template.replace("@NAME@", name).replace("@VERSION@", Wording.version()));
      }
      for (String file : DATA) {
        write(folder.resolve("src/main/resources/model").resolve(file), read(HabitRbc.class, file));
      }
    } catch (IOException e) {
      throw new ModelException(
          "The project cannot be written to "
              + folder
              + " ("
              + e.getMessage()
              + "). Choose another folder.");
    }
    terminal.result(
        "Wrote a project to "
            + folder
            + ". In that folder, run:\n  mvn package\n  java -jar target/model.jar estimate");
    return 0;
  }

  private static String read(Class<?> neighbour, String resource) throws IOException {
    try (InputStream in =
        Objects.requireNonNull(neighbour.getResourceAsStream(resource), resource)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
  }

  private static void write(Path file, String text) throws IOException {
    Files.createDirectories(file.getParent());
    Files.writeString(file, text);
  }
}
