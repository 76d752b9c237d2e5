package dev.quintic.dynare.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.quintic.ModelException;
import dev.quintic.dynare.internal.text.Limits;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs in a heap of 512 MB. The time limit only turns a hang into a failure. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class LimitsTest {
  @TempDir Path folder;

  private static String equation(String right) {
    return "var y; model; y = " + right + "; end;";
  }

  static Stream<Named<Supplier<String>>> excesses() {
    String loop = "@#for i in 1:1000\n";
    return Stream.of(
        Named.of("brackets", () -> equation("(".repeat(9000) + 1 + ")".repeat(9000))),
        Named.of("signs", () -> equation("-".repeat(9000) + 1)),
        Named.of("powers", () -> equation("2^-".repeat(9000) + 1)),
        Named.of("terms", () -> equation("1+".repeat(3_000_000) + 1)),
        Named.of("differences", () -> equation("diff(".repeat(60) + "y" + ")".repeat(60))),
        Named.of("lag", () -> equation("y(-2000000000)")),
        Named.of("options", () -> "steady(a=" + "(".repeat(9000) + ")".repeat(9001) + ";"),
        Named.of("lines", () -> "\n".repeat(7_000_000)),
        Named.of("statements", () -> "parameters a;" + "a=1;".repeat(1_500_000)),
        Named.of("names", () -> "@#for i in 1:30000\nvar y@{i};\n@#endfor"),
        Named.of("macro brackets", () -> "@{" + "[".repeat(9000) + "]".repeat(9000) + "}"),
        Named.of("directives", () -> "@#if 1\n".repeat(9000) + "@#endif\n".repeat(9000)),
        Named.of("range", () -> "@#define v = 1:1e12"),
        Named.of("stuck range", () -> "@#define v = 1e17:1e17+64"),
        Named.of("empty loops", () -> loop.repeat(4) + "@#endfor\n".repeat(4)),
        Named.of("output", () -> loop.repeat(3) + "x".repeat(999) + "\n@#endfor".repeat(3)),
        Named.of("string", () -> "@#define s=\"x\"\n" + loop + "@#define s=s+s\n@#endfor"),
        Named.of("array", () -> "@#define v=[1]\n" + loop + "@#define v=[v,v]\n@#endfor"),
        Named.of("product", () -> "@#define v = (1:100)^9"),
        Named.of("recursion", () -> "@#define f(x) = f(x) + 1\n@{f(1)}"),
        Named.of("MATLAB brackets", () -> "x = " + "[".repeat(9000) + "]".repeat(9000)),
        Named.of("MATLAB blocks", () -> "if 1\n".repeat(9000)),
        Named.of("MATLAB tokens", () -> "x=1;".repeat(1_500_000)),
        Named.of("eval", () -> equation("1") + "\ns = 'eval(s)'; eval(s)"),
        Named.of("endless loop", () -> Translated.MODEL + "while 1\na = 1;\nend"),
        Named.of("endless commands", () -> Translated.MODEL + "while 1\nsteady;\nend"),
        Named.of("endless MATLAB", () -> Translated.MODEL + "t=0; while 1, t=t+1; end\na = t;"),
        Named.of("matrix", () -> Translated.MODEL + "t = ones(1e5);\na = t(1);"),
        Named.of("horizon", () -> equation("1") + "simul(periods=2000000000);"));
  }

  @ParameterizedTest
  @MethodSource("excesses")
  void excessIsRefusedByName(Supplier<String> text) {
    assertThatThrownBy(() -> Translated.of(text.get()).java())
        .isInstanceOf(ModelException.class)
        .hasMessageStartingWith("test.mod:")
        .hasMessageContaining("passes the limit of");
  }

  @Test
  void hugeFileAndSelfInclusionAreRefused() throws IOException {
    Path huge = Files.write(folder.resolve("huge.mod"), new byte[Limits.FILE_BYTES + 1]);
    Path self = Files.writeString(folder.resolve("self.mod"), "@#include \"self.mod\"");
    for (Path path : List.of(huge, self)) {
      assertThatThrownBy(() -> DynareFile.read(path, Map.of(), note -> {}))
          .isInstanceOf(ModelException.class)
          .hasMessageContaining("passes the limit of");
    }
  }

  @Test
  void largeModelStaysWithinTheLimits() {
    String text =
        """
        var total;
        @#for i in 1:2000
        var y@{i}; varexo e@{i}; parameters rho@{i};
        rho@{i} = @{i}/4000;
        model; y@{i} = rho@{i}*y@{i}(-1) + e@{i}; end;
        @#endfor
        model; total = 0
        @#for i in 1:2000
          + y@{i}
        @#endfor
        ; end;
        """;
    assertThat(Translated.of(text).java()).contains("double equation2001()", "y2000");
  }
}
