package dev.quintic.tests;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quintic.Model;
import dev.quintic.cli.Main;
import dev.quintic.workbench.Workbench;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What is public must work in every later release, so api.txt lists it, and only ever grows. */
class ApiTest {
  private static final Path PROMISED = Path.of("src/test/resources/api.txt");
  private static final Path FOUND = Path.of("target/api.txt");

  @Test
  void theApiIsTheOneThatIsListed() throws Exception {
    List<String> lines = new ArrayList<>();
    for (Class<?> module : List.of(Model.class, Workbench.class, Main.class)) {
      for (Class<?> type : typesBeside(module)) {
        lines.add(type.getName() + supertypes(type));
        members(type).forEach(member -> lines.add("  " + member));
      }
    }
    Files.write(FOUND, lines);
    assertThat(FOUND)
        .as("Put what was lost back. If all that is new is meant to last, copy this over api.txt")
        .hasSameTextualContentAs(PROMISED);
  }

  private static List<Class<?>> typesBeside(Class<?> anchor) throws Exception {
    Path home = Path.of(anchor.getProtectionDomain().getCodeSource().getLocation().toURI());
    if (Files.isDirectory(home)) {
      return typesIn(home);
    }
    try (FileSystem jar = FileSystems.newFileSystem(home)) {
      return typesIn(jar.getPath("/"));
    }
  }

  private static List<Class<?>> typesIn(Path root) throws IOException, ClassNotFoundException {
    List<Class<?>> types = new ArrayList<>();
    try (Stream<Path> files = Files.walk(root)) {
      for (Path file : files.filter(f -> f.toString().endsWith(".class")).toList()) {
        String name =
            root.relativize(file)
                .toString()
                .replaceAll("[/\\\\]", ".")
                .replaceFirst("\\.class$", "");
        if (!isInternal(name)) {
          types.add(Class.forName(name, false, ApiTest.class.getClassLoader()));
        }
      }
    }
    return types.stream()
        .filter(ApiTest::isVisible)
        .sorted(Comparator.comparing(Class::getName))
        .toList();
  }

  private static boolean isInternal(String text) {
    return text.contains(".internal.");
  }

  private static boolean isVisible(Class<?> type) {
    return Modifier.isPublic(type.getModifiers())
        && (type.getDeclaringClass() == null || isVisible(type.getDeclaringClass()));
  }

  private static String supertypes(Class<?> type) {
    List<String> names =
        Stream.concat(Stream.ofNullable(type.getSuperclass()), Stream.of(type.getInterfaces()))
            .filter(parent -> parent != Object.class)
            .map(Class::getSimpleName)
            .toList();
    return names.isEmpty() ? "" : ": " + String.join(", ", names);
  }

  /** A member that names an internal type is for Quintic's own packages. */
  private static Stream<String> members(Class<?> type) {
    return Stream.<Member[]>of(
            type.getDeclaredFields(), type.getDeclaredConstructors(), type.getDeclaredMethods())
        .flatMap(Stream::of)
        .filter(member -> (member.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0)
        .filter(
            member ->
                !member.isSynthetic() && !member.getName().matches("equals|hashCode|toString"))
        .map(ApiTest::signature)
        .filter(signature -> !isInternal(signature))
        .map(signature -> signature.replaceAll("\\b(public|final) |\\b[\\w.]+[.$](?=\\w)", ""))
        .sorted();
  }

  private static String signature(Member member) {
    if (member instanceof Method method) {
      return method.toGenericString() + (method.getDefaultValue() == null ? "" : " with a default");
    }
    return member instanceof Field field
        ? field.toGenericString()
        : ((Constructor<?>) member).toGenericString();
  }
}
