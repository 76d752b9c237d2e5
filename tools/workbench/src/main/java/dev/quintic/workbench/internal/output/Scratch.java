package dev.quintic.workbench.internal.output;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A temporary folder, which a later run clears if this one is killed. Its owner locks a file in it,
 * and the system frees that lock however the process ends. So a free lock marks a leftover.
 */
public final class Scratch implements AutoCloseable {
  /** The name of the locked file, which holds the name of the owner's machine. */
  static final String LOCK = ".lock";

  /** A folder without a lock may be a moment old, or belong to a Quintic that takes none. */
  private static final Duration IDLE_WITHOUT_LOCK = Duration.ofDays(1);

  /** Some shared disks do not show one machine the locks of another. */
  private static final Duration IDLE_ELSEWHERE = Duration.ofDays(30);

  private static final byte[] MACHINE = machine().getBytes(StandardCharsets.UTF_8);

  /** The folders of this process, whose locks it would lose by opening their files again. */
  private static final Set<String> OWN = new HashSet<>();

  private final Path folder;
  private final FileChannel lock;

  private Scratch(Path folder) throws IOException {
    this.folder = folder;
    lock =
        FileChannel.open(
            folder.resolve(LOCK), StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
  }

  /** Clears the leftovers with this prefix, and makes a new folder beside them. */
  public static synchronized Scratch in(Path parent, String prefix) throws IOException {
    for (String name : Objects.requireNonNullElse(parent.toFile().list(), new String[0])) {
      if (name.matches(Pattern.quote(prefix) + "\\d+") && !OWN.contains(name)) {
        clearIfLeftOver(parent.resolve(name));
      }
    }
    Scratch scratch = new Scratch(Files.createTempDirectory(parent, prefix));
    OWN.add(scratch.folder.toFile().getName());
    try {
      // The name comes second, so that nobody takes the file for a leftover before it is locked.
      scratch.lock.lock();
      scratch.lock.write(ByteBuffer.wrap(MACHINE));
    } catch (IOException noLocksOnThisDisk) {
      // Without the name, other runs treat the folder as another machine's.
    }
    return scratch;
  }

  private static void clearIfLeftOver(Path folder) {
    try {
      if (Files.isDirectory(folder, LinkOption.NOFOLLOW_LINKS) && isLeftOver(folder)) {
        delete(folder);
      }
    } catch (IOException | UncheckedIOException | IllegalStateException inUseOrProtected) {
      // This run does not depend on it.
    }
  }

  private static boolean isLeftOver(Path folder) throws IOException {
    try (FileChannel channel =
        FileChannel.open(folder.resolve(LOCK), StandardOpenOption.READ, StandardOpenOption.WRITE)) {
      if (channel.tryLock() == null) {
        return false;
      }
      ByteBuffer owner = ByteBuffer.allocate(MACHINE.length + 1);
      channel.read(owner);
      return owner.flip().equals(ByteBuffer.wrap(MACHINE)) || isIdle(folder, IDLE_ELSEWHERE);
    } catch (NoSuchFileException noLock) {
      return isIdle(folder, IDLE_WITHOUT_LOCK);
    }
  }

  private static boolean isIdle(Path folder, Duration time) throws IOException {
    long since = System.currentTimeMillis() - time.toMillis();
    try (Stream<Path> files = Files.walk(folder)) {
      return files.allMatch(file -> file.toFile().lastModified() < since);
    }
  }

  private static String machine() {
    try {
      return "on " + Files.readString(Path.of("/proc/sys/kernel/hostname"));
    } catch (IOException notLinux) {
      return "on " + Objects.requireNonNullElse(System.getenv("COMPUTERNAME"), "this machine");
    }
  }

  /** Deletes as much of a folder as it can. It follows no links. */
  public static void delete(Path folder) throws IOException {
    if (Files.exists(folder)) {
      try (Stream<Path> files = Files.walk(folder)) {
        files.sorted(Comparator.reverseOrder()).map(Path::toFile).forEach(File::delete);
      }
    }
  }

  /** The folder. */
  public Path folder() {
    return folder;
  }

  /** Deletes the folder. What cannot be deleted is left to a later run. */
  @Override
  public void close() {
    try {
      lock.close();
      delete(folder);
    } catch (IOException | UncheckedIOException stillInUse) {
      // The results do not depend on it.
    }
    synchronized (Scratch.class) {
      OWN.remove(folder.toFile().getName());
    }
  }
}
