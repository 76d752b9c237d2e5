package dev.quintic.spark.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ShipmentFolderTest {
  @TempDir Path parent;

  @Test
  void onlyTheFolderOfAProcessThatHasEndedIsCleared() throws IOException {
    Path live = Files.createFile(ShipmentFolder.in(parent).resolve("classes-1.jar"));
    // No system gives a process so high a number.
    Path dead = Files.createDirectory(parent.resolve("quintic-shipment-2147483645-1"));
    Files.createFile(dead.resolve("classes-1.jar"));
    ShipmentFolder.in(parent);
    assertThat(dead).doesNotExist();
    assertThat(live).exists();
  }
}
