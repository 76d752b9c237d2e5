package dev.quintic.workbench.internal.estimation;

import dev.quintic.ModelException;
import dev.quintic.estimation.Conclusion;
import dev.quintic.estimation.Step;
import dev.quintic.internal.Text;
import dev.quintic.montecarlo.Replication;
import dev.quintic.workbench.internal.data.DataFile;
import dev.quintic.workbench.internal.output.Terminal;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A study's finished replications, in a file that only grows: a line of JSON for the study, and one
 * for each replication. A kill can tear the last line, and nothing else.
 */
final class StudyCheckpoint implements AutoCloseable {
  private static final String FINISHED = "{\"finished\":true}";
  private static final long SECOND = 1_000_000_000;

  private final Path file;
  private final Json provenance;
  private final Terminal terminal;
  private final Set<Integer> held = new HashSet<>();
  private final StringBuilder unwritten = new StringBuilder();
  private @Nullable FileChannel channel;
  private boolean belongsToAnother;
  private long nextWrite;
  private long nextForce;

  /** Nothing is written for the first {@code patience} seconds. */
  StudyCheckpoint(Path file, Json provenance, Terminal terminal, int patience) {
    this.file = file;
    this.provenance = provenance;
    this.terminal = terminal;
    nextForce = System.nanoTime();
    nextWrite = nextForce + patience * SECOND;
  }

  Path file() {
    return file;
  }

  /** Whether the file has replications that a study of this length does not use. */
  synchronized boolean holdsMoreThan(int count) {
    return held.stream().anyMatch(number -> number > count);
  }

  /** Returns what the file holds of this study, if that is to be resumed. */
  synchronized List<Replication> read(boolean resume, List<String> parameters) {
    List<String> lines = lines();
    if (lines.isEmpty()) {
      if (resume) {
        terminal.remark(
            "There is no checkpoint " + file + ", so the study starts from the beginning.");
      }
      return List.of();
    }

    try {
      StoredFormat.STUDY.read(
          file, lines.get(0), header -> Provenance.requireSame(file, header, provenance, terminal));
    } catch (ModelException e) {
      if (resume) {
        throw e;
      }
      belongsToAnother = true;
      return List.of();
    }
    List<Replication> found = replications(lines.subList(1, lines.size()), parameters);
    if (!resume && !isFinished(lines) && !found.isEmpty()) {
      terminal.remark(
          Text.format(
              "%s holds %s of this study. To go on from them, stop and add --resume.",
              file, Text.count(found.size(), "replication")));
    }
    return resume ? found : List.of();
  }

  private List<String> lines() {
    return Files.exists(file)
        ? new String(DataFile.bytes(file), StandardCharsets.UTF_8).lines().toList()
        : List.of();
  }

  /** A line that is torn or damaged only costs its replication, which is run again. */
  private List<Replication> replications(List<String> lines, List<String> parameters) {
    List<Replication> found = new ArrayList<>();
    for (String line : lines) {
      Json.parse(line, Replications::read)
          .filter(replication -> isWhole(replication, parameters) && held.add(replication.number()))
          .ifPresent(found::add);
    }
    return found;
  }

  private static boolean isWhole(Replication replication, List<String> parameters) {
    List<String> names = replication.estimates().stream().map(Step.Coefficient::name).toList();
    List<String> intervals =
        replication.intervals().stream().map(Conclusion.Interval::name).toList();
    return replication.number() >= 1
        && (intervals.isEmpty() || intervals.equals(names))
        && names.equals(replication.status() == Replication.Status.FAILED ? List.of() : parameters);
  }

  synchronized void add(Replication replication) {
    if (held.add(replication.number())) {
      unwritten.append(Replications.json(replication).text(""));
      if (System.nanoTime() - nextWrite >= 0) {
        write();
      }
    }
  }

  /** Marks the study as finished, so that another may replace its file without a word. */
  synchronized void finish() {
    unwritten.append(FINISHED).append('\n');
    write();
  }

  /** Removes the file, if this study wrote or read it. */
  synchronized void discard() {

    close();
    if (!belongsToAnother && !file.toFile().delete() && Files.exists(file)) {
      terminal.warn("The checkpoint " + file + " is no longer needed, but cannot be deleted.");
    }
  }

  private void write() {
    try {
      if (channel == null) {
        channel = open();
      }
      Checkpoint.append(channel, unwritten.toString());
      unwritten.setLength(0);
      if (System.nanoTime() - nextForce >= 0) {
        channel.force(false);
        nextForce = System.nanoTime() + SECOND;
      }
    } catch (IOException e) {
      close();
      nextWrite = System.nanoTime() + 600 * SECOND;
      terminal.warn(
          Text.format(
              "The checkpoint %s cannot be written (%s), so this study cannot be resumed for now."
                  + " It goes on.",
              file, e.getMessage()));
    }
  }

  private FileChannel open() throws IOException {
    if (belongsToAnother) {
      setAside();
    }
    FileChannel opened =
        FileChannel.open(
            file, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE);
    try {
      ByteBuffer last = ByteBuffer.allocate(1);
      long size = opened.size();
      opened.position(size);
      if (size == 0) {
        Checkpoint.append(opened, StoredFormat.STUDY.document().putAll(provenance).text(""));
      } else if (opened.read(last, size - 1) == 1 && last.get(0) != '\n') {
        Checkpoint.append(opened, "\n");
      }
      return opened;
    } catch (IOException e) {
      opened.close();
      throw e;
    }
  }

  /** Another study's file is deleted if that study finished, and otherwise kept. */
  private void setAside() throws IOException {
    List<String> lines = lines();
    if (lines.isEmpty() || isFinished(lines)) {
      Files.deleteIfExists(file);
    } else {
      Path kept = file;
      for (int i = 1; Files.exists(kept); i++) {
        kept = file.resolveSibling(file.getFileName() + "." + i);
      }
      Files.move(file, kept);
      terminal.warn(file + " belonged to another, unfinished study. It is now " + kept + ".");
    }
    belongsToAnother = false;
  }

  private static boolean isFinished(List<String> lines) {
    return lines.get(lines.size() - 1).equals(FINISHED);
  }

  @Override
  public synchronized void close() {
    try {
      if (channel != null) {
        channel.close();
      }
    } catch (IOException e) {
      terminal.warn("The checkpoint " + file + " may lack its last replications.");
    }
    channel = null;
  }
}
