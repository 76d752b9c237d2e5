package dev.quintic.workbench.output;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/**
 * Where a command's tables go: to the terminal at once, and to the output folder when it is done.
 */
public final class Results implements AutoCloseable {
  private final Terminal terminal;
  private final Optional<OutputFolder> folder;
  private final List<RowStream> streams = new ArrayList<>();

  /** Writes a file. */
  public interface Content {
    /** Writes it at this path. */
    void write(Path file) throws IOException;
  }

  /** Opens the folder, if there is one. */
  public Results(Terminal terminal, Optional<Path> folder) {
    this.terminal = terminal;
    this.folder = folder.map(OutputFolder::new);
  }

  /** The output folder, if there is one. */
  public Optional<Path> folder() {
    return folder.map(open -> open.folder);
  }

  /** Shows a table, and saves it. */
  public void add(Table table) {
    show(table);
    save(table);
  }

  /** Shows a table in the terminal only. */
  public void show(Table table) {
    TextTable.print(table, folder.isPresent() ? table.mostShown() : Integer.MAX_VALUE, terminal);
  }

  /** Saves a table, if there is a folder. */
  public void save(Table table) {
    file(
        table.name() + ".csv",
        path -> {
          try (Writer writer = Files.newBufferedWriter(path)) {
            Csv.write(table, writer);
          }
        });
  }

  /** Saves any file, if there is a folder. */
  public void file(String name, Content content) {
    folder.ifPresent(
        open -> {
          try {
            content.write(open.stage(name));
          } catch (IOException e) {
            throw open.failure(e);
          } catch (UncheckedIOException e) {
            throw open.failure(Objects.requireNonNull(e.getCause()));
          }
        });
  }

  /** Starts a table with a row per period that is too long to keep in memory. */
  public RowStream stream(String name, String title, List<String> columns) {
    RowStream stream = new RowStream(name, title, columns, terminal, folder);
    streams.add(stream);
    return stream;
  }

  /** Moves the files that are saved so far into place. */
  public void commit() {
    folder.ifPresent(OutputFolder::commit);
  }

  /** Drops whatever is not committed. */
  @Override
  public void close() {
    streams.forEach(RowStream::abandon);
    folder.ifPresent(OutputFolder::close);
  }
}
