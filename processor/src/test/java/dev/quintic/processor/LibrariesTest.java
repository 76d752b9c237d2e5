package dev.quintic.processor;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;

/**
 * The processor's class path has Symja's older Hipparchus, and no EJML. So it must not reach
 * runtime code that links against either, however indirectly.
 */
class LibrariesTest {
  private static final String PROCESSOR = "dev.quintic.processor";
  private static final JavaClasses ALL =
      new ClassFileImporter()
          .withImportOption(location -> !location.contains("test-classes"))
          .importPackages("dev.quintic");

  /** The runtime's classes that use one of the libraries, and that these classes may load. */
  private static Set<String> linkedFrom(String prefix) {
    Deque<JavaClass> open = new ArrayDeque<>();
    ALL.stream().filter(type -> type.getName().startsWith(prefix)).forEach(open::add);
    assertThat(open).isNotEmpty();
    Set<JavaClass> seen = new HashSet<>(open);
    Set<String> linked = new TreeSet<>();
    while (!open.isEmpty()) {
      JavaClass type = open.remove();
      for (Dependency dependency : type.getDirectDependenciesFromSelf()) {
        JavaClass other = dependency.getTargetClass().getBaseComponentType();
        String name = other.getName();
        if (name.matches("org\\.(hipparchus|ejml)\\..*")) {
          linked.add(type.getName());
        } else if (name.startsWith("dev.quintic.")
            && !name.startsWith(PROCESSOR)
            && seen.add(other)) {
          open.add(other);
        }
      }
    }
    linked.removeIf(name -> name.startsWith(PROCESSOR));
    return linked;
  }

  @Test
  void theChecksOfAnEstimationReachNeitherLibrary() {
    assertThat(linkedFrom(PROCESSOR + ".internal.check.EstimationChecks")).isEmpty();
    assertThat(linkedFrom("dev.quintic.estimation.Estimator")).isNotEmpty();
  }

  /** The error function of a constant is computed at once. The check at run time covers that. */
  @Test
  void theRestReachesOnlyTheFunctionsOfEquations() {
    assertThat(linkedFrom(PROCESSOR))
        .allMatch(name -> name.matches("dev\\.quintic\\.Quintic\\b.*"));
  }
}
