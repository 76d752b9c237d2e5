package dev.quintic.tests.outside;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.quintic.cli.TestCompiler;
import dev.quintic.tests.Figures;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Installs Quintic from a clone, and uses it from a project of its own without ever running clean.
 */
class MavenProjectIT {
  private static final String HEADER = "package model; " + TestCompiler.IMPORTS;

  @TempDir static Path home;
  private static Shell shell;

  private Path project;

  @BeforeAll
  static void installFromAClone() throws Exception {
    shell = new Shell(home);
    // A repository of the files as they are now, whether or not they are committed.
    shell.run(home, "git", "init", "--quiet", "--bare", "origin.git");
    List<Object> git =
        List.of(
            "git",
            "--git-dir",
            home.resolve("origin.git"),
            "--work-tree",
            Shell.CHECKOUT,
            "-c",
            "user.name=Test",
            "-c",
            "user.email=test@example.org",
            "-c",
            "commit.gpgsign=false");
    shell.run(Shell.CHECKOUT, Stream.concat(git.stream(), Stream.of("add", "--all")).toArray());
    shell.run(
        Shell.CHECKOUT,
        Stream.concat(git.stream(), Stream.of("commit", "--quiet", "--message", "Copy")).toArray());
    shell.run(home, "git", "clone", "--quiet", home.resolve("origin.git").toUri(), "clone");
    shell.maven(
        home.resolve("clone"),
        "-Dquick",
        "-Dmaven.test.skip",
        "--projects",
        "tools/cli",
        "--also-make",
        "install");
  }

  private void create(String name) throws Exception {
    project = home.resolve(name);
    Path build = home.resolve("clone/tools/cli/target/quick");
    String classPath =
        build.resolve("quintic-cli-" + Shell.VERSION + ".jar")
            + File.pathSeparator
            + Files.readString(build.resolve("classpath.txt")).strip();
    shell.java(home, "-cp", classPath, "dev.quintic.cli.Main", "new", name);
  }

  private void write(String name, String source) throws IOException {
    Files.writeString(project.resolve("src/main/java/model/" + name + ".java"), HEADER + source);
  }

  private void build() throws Exception {
    // JDK 25 has four lines to say about a library of Maven itself.
    String mavensOwn =
        "WARNING: .*\\RWARNING: .*Unsafe.*"
            + Pattern.quote(System.getProperty("maven.home"))
            + ".*\\R(WARNING: .*\\R){2}";
    assertThat(shell.maven(project, "package").replaceFirst(mavensOwn, ""))
        .doesNotContainIgnoringCase("warning")
        .doesNotContain("SLF4J", "StatusLogger", "Exception");
  }

  private double steady(String model, String variable) throws Exception {
    shell.java(
        project, "-cp", "target/model.jar", "model." + model + "Main", "steady", "--out", "out");
    return Figures.read(project.resolve("out/steady.csv")).byName().get(variable);
  }

  private List<String> built(String prefix) throws IOException {
    try (Stream<Path> files = Files.walk(project.resolve("target"))) {
      return files
          .map(file -> file.getFileName().toString())
          .filter(name -> name.startsWith(prefix))
          .toList();
    }
  }

  @Test
  void aNewProjectPassesItsTestAndRunsItsGeneratedMain() throws Exception {
    create("first project");
    build();
    assertThat(project.resolve("target/surefire-reports/model.RbcTest.txt"))
        .content()
        .contains("Tests run: 1, Failures: 0, Errors: 0");
    shell.java(project, "-jar", "target/model.jar", "estimate", "--out", "out");
    // Output growth has a standard deviation of 0.0087 in the data, and is nearly the shock itself.
    assertThat(Figures.read(project.resolve("out/estimates.csv")).byName().get("std"))
        .isBetween(0.006, 0.011);
  }

  @Test
  void editsLeaveNothingStale() throws Exception {
    create("edited");
    shell.run(
        project,
        "rm",
        "-r",
        "src/test",
        "src/main/java/model/Rbc.java",
        "src/main/java/model/RbcOnUsData.java");
    Path pom = project.resolve("pom.xml");
    Files.writeString(
        pom,
        Files.readString(pom)
            .replace(
                "<dependencies>",
                "<dependencies><dependency><groupId>dev.quintic</groupId><artifactId>quintic-model-examples</artifactId><version>${quintic.version}</version></dependency>"));
    String helper = "class Helper { static double scale(double x) { return 2 * x; } }";
    String parent =
        "abstract class Parent { @Variable double a; @Equation double base() { return eq(a,"
            + " Helper.scale(1)); } }";
    String child =
        "@Model(order = 5) class Child extends Parent { @Variable double b; @Equation double own()"
            + " { return eq(b, a * a * lag(a) + 1); } }";
    write("Helper", helper);
    write("Parent", parent);
    write("Child", child);
    write(
        "Taxed",
        "public class Taxed extends dev.quintic.examples.HabitRbc { @Variable double twice;"
            + " @Equation double added() { return eq(twice, 2 * n); } @Override protected double"
            + " technology() { return eq(log(a), 0.5 * log(lag(a)) + stdA * ea); } }");
    build();
    assertThat(steady("Child", "b")).isEqualTo(9);
    assertThat(steady("Taxed", "twice"))
        .isCloseTo(
            2 * Math.exp(Figures.reference("habit-rbc/steady.csv").byName().get("n")),
            within(1e-12));
    shell.java(project, "-cp", "target/model.jar", "model.TaxedMain", "check", "--out", "out");
    assertThat(Figures.read(project.resolve("out/eigenvalues.csv")).column("modulus"))
        .contains(new double[] {0.5}, within(1e-12))
        .doesNotContain(new double[] {0.979}, within(1e-6));

    write("Child", child.replace("+ 1", "+ 5"));
    Files.delete(project.resolve("src/main/java/model/Taxed.java"));
    build();
    assertThat(steady("Child", "b")).isEqualTo(13);
    assertThat(built("Taxed")).isEmpty();

    write("Helper", helper.replace("2 *", "3 *"));
    build();
    assertThat(steady("Child", "b")).isEqualTo(32);

    write("Parent", parent.replace("(1)", "(2)"));
    build();
    assertThat(steady("Child", "b")).isEqualTo(221);

    write("Child", child.replace("order = 5", "order = 1"));
    build();
    assertThat(shell.java(project, "-cp", "target/model.jar", "model.ChildMain", "solve"))
        .contains("order 1");
    assertThat(project.resolve("target/generated-sources/annotations/model/Child_Derivatives.java"))
        .content()
        .doesNotContain("order2");
  }
}
