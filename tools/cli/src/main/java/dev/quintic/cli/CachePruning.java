package dev.quintic.cli;

import dev.quintic.workbench.internal.output.Scratch;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Objects;

/**
 * Deletes what the cache has not served for a month. The cache may share its folder with other
 * files, so only what has the names and shape of an entry is touched.
 */
final class CachePruning {
  private static final Duration KEPT = Duration.ofDays(30);
  private static final Duration LONGEST_WRITE = Duration.ofHours(1);
  private static final String HASH = "[0-9a-f]{32}";

  private CachePruning() {}

  static void markUsed(Path entry) {
    entry.toFile().setLastModified(System.currentTimeMillis());
  }

  /** Prunes the folder of this build, and those of the others beside it. */
  static void prune(Path build, Instant now) {
    long oldest = now.minus(KEPT).toEpochMilli();
    long abandoned = now.minus(LONGEST_WRITE).toEpochMilli();
    for (File folder : children(build.resolveSibling(".").toFile())) {
      if (!folder.getName().matches(HASH)) {
        continue;
      }
      boolean pruned = false;
      for (File entry : children(folder)) {
        if (isEntry(entry) && entry.lastModified() < (isHalfWritten(entry) ? abandoned : oldest)) {
          pruned = true;
          delete(entry);
        }
      }
      if (pruned) {
        folder.delete(); // Only if it is empty.
      }
    }
  }

  private static boolean isEntry(File file) {
    return file.getName().matches(HASH + "\\.translation|compiling-\\d+|rules\\.txt")
        || isHalfWritten(file)
        || (file.getName().matches(HASH) && new File(file, ModelCache.WARNINGS).isFile());
  }

  /** A file that is renamed as soon as it is written, unless its run is killed. */
  private static boolean isHalfWritten(File file) {
    return file.getName().matches("partial-\\d+" + HASH + "\\.translation|rules\\d+\\.tmp");
  }

  private static void delete(File entry) {
    // Without this file, what is left of an entry is compiled anew.
    new File(entry, ModelCache.WARNINGS).delete();
    try {
      Scratch.delete(entry.toPath());
    } catch (IOException | UncheckedIOException anotherRunIsPruning) {
      // The model is compiled, and nothing depends on this.
    }
  }

  private static File[] children(File folder) {
    return Objects.requireNonNullElse(folder.listFiles(), new File[0]);
  }
}
