package dev.quintic.processor.internal.symbolic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.quintic.internal.spi.Op;
import java.io.IOException;
import java.lang.reflect.Field;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RulesTest {
  @TempDir Path folder;

  /** Makes the rules forget that this JVM already has them. */
  @AfterEach
  void forget() throws ReflectiveOperationException {
    Field rules = Rules.class.getDeclaredField("rules");
    rules.setAccessible(true);
    rules.set(null, null);
  }

  private void start(Path file) throws ReflectiveOperationException {
    forget();
    Rules.prepare(Optional.of(file));
    Rules.await();
  }

  private static void assertSlopes() {
    double[] at = {0.4, 1.3};
    double h = 1e-5;
    for (Op op : EnumSet.range(Op.ADD, Op.NORMPDF)) {
      for (int i = 0; i < op.arity() && op != Op.SUBTRACT && op != Op.NEGATE; i++) {
        double dx = i == 0 ? h : 0;
        double dy = h - dx;
        double rise = op.apply(at[0] + dx, at[1] + dy, 0) - op.apply(at[0] - dx, at[1] - dy, 0);
        assertThat(Point.of(Rules.partial(op, i), leaf -> at[leaf.index()]))
            .as(op.name())
            .isCloseTo(rise / (2 * h), within(1e-8));
      }
    }
  }

  @Test
  void theRulesAreTheSlopesWhetherDerivedOrReadBack()
      throws IOException, ReflectiveOperationException {
    Path file = folder.resolve("rules.txt");
    start(file);
    assertThat(folder.toFile().list()).containsExactly("rules.txt");
    assertSlopes();
    FileTime old = FileTime.fromMillis(0);
    Files.setLastModifiedTime(file, old);
    start(file);
    assertSlopes();
    assertThat(Files.getLastModifiedTime(file)).isEqualTo(old);
  }

  @Test
  void aDamagedFileIsReplacedAndAnUnwritableOneIsPassedOver()
      throws IOException, ReflectiveOperationException {
    Path file = folder.resolve("rules.txt");
    start(folder.resolve("missing").resolve("rules.txt"));
    assertSlopes();
    start(file);
    String whole = Files.readString(file);
    for (String damaged :
        List.of(
            whole.substring(0, whole.lastIndexOf(' ')), whole.replace("COS:", "SIN:"), "", "?")) {
      Files.writeString(file, damaged);
      start(file);
      assertSlopes();
      assertThat(file).hasContent(whole);
    }
  }
}
