package dev.quintic.workbench.internal.estimation;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dev.quintic.estimation.internal.Journal;
import dev.quintic.workbench.internal.output.Terminal;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;

/** Keeps an estimation's journal in a file that is whole at every moment. */
final class Checkpoint {
  private static final String FORMAT = "quintic-checkpoint";
  private static final int VERSION = 1;

  private final Path file;
  private final Json provenance;
  private final Terminal terminal;

  /**
   * The evaluations of this same run that the file holds. A shorter journal never replaces them.
   */
  private int saved;

  Checkpoint(Path file, Json provenance, Terminal terminal) {
    this.terminal = terminal;
    this.file = file;
    this.provenance = provenance;
  }

  Path file() {
    return file;
  }

  boolean exists() {
    return Files.exists(file);
  }

  /** Reads the journal, unless it was made for another model, data or settings. */
  Journal load() {
    Journal journal =
        Json.read(file, FORMAT, VERSION, "Run without --resume to start again.", this::journal);
    saved = journal.entries().size();
    return journal;
  }

  private Journal journal(JsonObject document) {
    Provenance.requireSame(file, document, provenance, terminal);
    Journal journal = new Journal();
    for (JsonElement entry : Json.member(document, "evaluations").getAsJsonArray()) {
      journal.add(
          new Journal.Entry(
              numbers(entry, "centre"),
              numbers(entry, "at"),
              numbers(entry, "moments"),
              Json.member(entry, "rejection").getAsString()));
    }
    return journal;
  }

  private static List<Double> numbers(JsonElement entry, String name) {
    return Json.list(entry, name, JsonElement::getAsDouble);
  }

  /** Writes beside the file, forces that to the disk, and renames it over the file. */
  void save(Journal journal) throws IOException {
    List<Journal.Entry> entries = journal.entries();
    if (entries.size() <= saved) {
      return;
    }
    Json document =
        Json.document(FORMAT, VERSION)
            .putAll(provenance)
            .put(
                "evaluations",
                entries,
                e ->
                    new Json()
                        .put("centre", Json.numbers(e.centre()))
                        .put("at", Json.numbers(e.parameters()))
                        .put("moments", Json.numbers(e.moments()))
                        .put("rejection", e.rejection()));
    Files.createDirectories(file.toAbsolutePath().getParent());
    try (FileChannel channel =
        FileChannel.open(
            partial(),
            StandardOpenOption.CREATE,
            StandardOpenOption.WRITE,
            StandardOpenOption.TRUNCATE_EXISTING)) {
      append(channel, document.text(""));
      channel.force(true);
    }
    Files.move(partial(), file, StandardCopyOption.ATOMIC_MOVE);
    saved = entries.size();
  }

  static void append(FileChannel to, String text) throws IOException {
    for (var bytes = StandardCharsets.UTF_8.encode(text); bytes.hasRemaining(); ) {
      to.write(bytes);
    }
  }

  /** Removes the file, if this run wrote or read it. */
  void discard() throws IOException {
    if (saved > 0) {
      Files.deleteIfExists(file);
      Files.deleteIfExists(partial());
    }
  }

  private Path partial() {
    return file.resolveSibling("." + file.getFileName() + ".partial");
  }
}
