package dev.quintic.dynare.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.quintic.ModelException;
import dev.quintic.RequestException;
import dev.quintic.dynare.internal.macro.MacroExpander;
import dev.quintic.dynare.internal.text.Line;
import dev.quintic.dynare.internal.text.Notes;
import dev.quintic.dynare.internal.text.Place;
import dev.quintic.dynare.internal.text.SourceFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The expected texts are those of Dynare 5.3's preprocessor. */
class MacroTest {
  private final List<String> notes = new ArrayList<>();
  @TempDir Path folder;

  private List<Line> lines(String text, Map<String, String> defines) {
    return MacroExpander.expand(
        SourceFiles.lines(text, "test.mod"), folder, defines, new Notes(notes::add));
  }

  private String expand(String text, Map<String, String> defines) {
    return lines(text, defines).stream().map(Line::text).collect(Collectors.joining(" ")).strip();
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      textBlock =
          """
          7/2 => 3.5
          1/3 => 0.333333333333333
          1e20 => 1e+20
          1e-5 => 1e-05
          100000 => 100000
          -2^2 => -4
          2^-1 => 0.5
          1:3+1 => [1, 2, 3, 4]
          6:-2.1:-1 => [6, 3.9, 1.8, -0.3]
          [1:2] => [[1, 2]]
          (1:2)^2 => [(1, 1), (1, 2), (2, 1), (2, 2)]
          ["a"]*[1,2]*[3] => [(a, 1, 3), (a, 2, 3)]
          [1,2]|[2,3] => [1, 2, 3]
          [1,2]&[2,3] => [2]
          [1,2,3]-[2] => [1, 3]
          [1]+["x",true] => [1, x, true]
          2 in 1:3 => true
          "a"+"b" < "b" => true
          1==true => false
          !0 && (0 || 2) => true
          false && missing => false
          mod(-7,3) => -1
          round(-2.5) => -3
          max(1,2)+min(1,2)+sum(1:4) => 13
          length("abc")+length([1,2]) => 5
          isempty([]) => true
          isreal("s") => false
          defined(v) && !defined(w) => true
          v[2] => b
          v[2:3] => [b, c]
          s[2:3] => el
          f(3) => 6
          [i in 1:5 when mod(i,2) == 0] => [2, 4]
          [i^2 for i in 1:3] => [1, 4, 9]
          [(j, i+1) for (i,j) in (1:2)*(1:2) when i < j] => [(2, 2)]
          (string) (3 + 4) + "x" => 7x
          (real) "2.5" + 1 => 3.5
          (bool) -1.1 => true
          (array) 5 + (array) 6 => [5, 6]
          normcdf(0) => 0.5
          """)
  void expressions(String expression, String expected) {
    String definitions =
        "@#define v = [\"a\",\"b\",\"c\"]\n@#define s = \"hello\"\n@#define f(x) = 2*x\n";
    assertThat(expand(definitions + "@{" + expression + "}", Map.of())).isEqualTo(expected);
  }

  @Test
  void directivesNestContinueAndIgnoreCase() {
    String text =
        """
        @#define flag // equals 1
          @# DEFINE n = 1 + \\\\
             2
        @#for (i, j) in (1:n)*["a"] when i != 2
        @#if i == 1 && flag
        one@{j}
        @#elseif defined(other)
        never
        @#else
        @#ifdef n
        else@{i}
        @#endif
        @#endif
        @#endfor
        @#echo "done"
        """;
    assertThat(expand(text, Map.of())).isEqualTo("onea else3");
    assertThat(notes).containsExactly("test.mod:15: done");
  }

  @Test
  void includedLinesKeepTheirOwnPlace() throws IOException {
    Files.createDirectory(folder.resolve("parts"));
    Path part = Files.writeString(folder.resolve("parts/é b.inc"), "\nx@{n}");
    String text = "@#define n = 2\n@#includepath \"parts\"\n@#include \"é b\" + \".inc\"\ny";
    assertThat(lines(text, Map.of()))
        .endsWith(
            new Line("x2", new Place(part.toString(), 2)), new Line("y", new Place("test.mod", 4)));
  }

  @Test
  void definesAreExpressionsOrBareWords() {
    String text = "@#ifndef N\n@#define N = 2\n@#endif\n@{N+1} @{name} @{list[2]}";
    assertThat(expand(text, Map.of("N", "4", "name", "us", "list", "[5,6]"))).isEqualTo("5 us 6");
    assertThat(notes).isEmpty();
  }

  @Test
  void defineWithoutEffectIsReported() {
    assertThat(expand("@#define N = 2\n@{N}", Map.of("N", "4", "M", "1"))).isEqualTo("2");
    assertThat(notes)
        .hasSize(2)
        .anyMatch(n -> n.contains("test.mod:1") && n.contains("@#ifndef N"));
    assertThatThrownBy(() -> expand("", Map.of("N", "1 +"))).isInstanceOf(RequestException.class);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      textBlock =
          """
          x~@#if 1~y => test.mod:2: This @#if has no @#endif
          x~@#endfor => test.mod:2: This @#endfor has no @#for
          x~@#defin a = 1 => test.mod:2: @#defin is not a macro directive. Did you mean 'define'?
          @#define rho = 1~@{rh} => test.mod:2: The macro variable 'rh' is not defined
          @#define v = [1]~@{v[0]} => test.mod:2: The macro index 0
          x~@{1 + "a"} => test.mod:2: The macro operator '+'
          x~@{1 => test.mod:2: This '@{' has no '}'
          x~@#error "no such case" => test.mod:2: @#error: no such case
          x~@#include "gone.mod" => test.mod:2: The included file 'gone.mod'
          """)
  void mistakesNameTheirLine(String text, String message) {
    assertThatThrownBy(() -> expand(text.replace('~', '\n'), Map.of()))
        .isInstanceOf(ModelException.class)
        .hasMessageStartingWith(message);
  }
}
