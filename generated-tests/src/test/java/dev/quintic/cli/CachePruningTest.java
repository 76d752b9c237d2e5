package dev.quintic.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CachePruningTest {
  @TempDir Path root;

  private Path entry(String build, String name) throws IOException {
    Path entry = Files.createDirectories(root.resolve(build.repeat(32)).resolve(name.repeat(32)));
    Files.writeString(entry.resolve(ModelCache.WARNINGS), "");
    return entry;
  }

  @Test
  void onlyEntriesUnusedForAMonthAreDeleted() throws IOException {
    Path used = entry("a", "1");
    Path unused = entry("a", "2");
    Path ofOldBuild = entry("b", "1");
    Path foreign = Files.createDirectories(root.resolve("c".repeat(32)).resolve("d".repeat(32)));
    for (Path old : List.of(used, unused, ofOldBuild, foreign)) {
      old.toFile().setLastModified(Instant.now().minus(Duration.ofDays(31)).toEpochMilli());
    }
    CachePruning.markUsed(used);
    CachePruning.prune(used.getParent(), Instant.now());
    assertThat(used.resolve(ModelCache.WARNINGS)).exists();
    assertThat(foreign).exists();
    assertThat(unused).doesNotExist();
    assertThat(ofOldBuild.getParent()).doesNotExist();
  }

  @Test
  void halfWrittenFilesGoOnceNoRunCanStillBeWritingThem() throws IOException {
    Path build = entry("a", "1").getParent();
    Path rules = Files.createFile(build.resolve("rules123.tmp"));
    Path translation =
        Files.createFile(build.resolve("partial-7" + "f".repeat(32) + ".translation"));
    CachePruning.prune(build, Instant.now());
    assertThat(List.of(rules, translation)).allMatch(Files::exists);
    CachePruning.prune(build, Instant.now().plus(Duration.ofHours(2)));
    assertThat(build.toFile().list()).containsExactly("1".repeat(32));
  }
}
