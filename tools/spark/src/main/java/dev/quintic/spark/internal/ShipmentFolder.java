package dev.quintic.spark.internal;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Temporary folders that are named after their process, so that a killed run's can be cleared. */
final class ShipmentFolder {
  private static final String PREFIX = "quintic-shipment-";
  private static final Pattern NAME = Pattern.compile(PREFIX + "(\\d{1,18})-\\d+");

  private ShipmentFolder() {}

  /** Clears the folders of processes that have ended, and makes one for this process. */
  static Path in(Path parent) throws IOException {
    for (File folder : children(parent.toFile())) {
      Matcher name = NAME.matcher(folder.getName());
      if (name.matches()
          && !Files.isSymbolicLink(folder.toPath())
          && ProcessHandle.of(Long.parseLong(name.group(1))).isEmpty()) {
        for (File jar : children(folder)) {
          jar.delete();
        }
        folder.delete();
      }
    }
    return Files.createTempDirectory(parent, PREFIX + ProcessHandle.current().pid() + "-");
  }

  private static File[] children(File folder) {
    return Objects.requireNonNullElse(folder.listFiles(), new File[0]);
  }
}
