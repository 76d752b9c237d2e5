package dev.quintic.processor.internal.symbolic;

import dev.quintic.internal.Hashes;
import dev.quintic.internal.spi.Formula;
import dev.quintic.internal.spi.Op;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The local rules of differentiation. Symja takes seconds to start, so it derives them once. */
public final class Rules {
  private static @Nullable CompletableFuture<Map<Op, List<Formula>>> rules;

  private Rules() {}

  /**
   * Starts to get the rules in the background: from this file if it holds them, or else into it.
   */
  public static synchronized void prepare(Optional<Path> kept) {
    if (rules == null) {
      rules =
          CompletableFuture.supplyAsync(
              () -> kept.map(Rules::through).orElseGet(SymjaRules::derive),
              task -> new Thread(task, "quintic-symja").start());
    }
  }

  /** Waits for that, since the compiler closes the processor's class loader when it ends. */
  public static synchronized void await() {
    if (rules != null) {
      rules.join();
    }
  }

  static synchronized Formula partial(Op op, int operand) {
    prepare(Optional.empty());
    return Objects.requireNonNull(Objects.requireNonNull(rules).join().get(op), op.name())
        .get(operand);
  }

  /**
   * The file ends with a checksum: a rule that is cut short is still a formula, but a wrong one.
   */
  private static Map<Op, List<Formula>> through(Path file) {
    try {
      List<String> lines = Files.exists(file) ? Files.readAllLines(file) : List.of();
      int last = lines.size() - 1;
      if (last > 0 && lines.get(last).equals(checksum(lines.subList(0, last)))) {
        return decode(lines.subList(0, last));
      }
      Map<Op, List<Formula>> derived = SymjaRules.derive();
      List<String> fresh = new ArrayList<>();
      derived.forEach(
          (op, partials) ->
              fresh.add(
                  op
                      + ";"
                      + partials.stream().map(Formula::encode).collect(Collectors.joining(";"))));
      fresh.add(checksum(fresh));
      Path partial = Files.createTempFile(file.toAbsolutePath().getParent(), "rules", ".tmp");
      Files.write(partial, fresh);
      Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
      return derived;
    } catch (IOException | IllegalArgumentException unusableFile) {
      return SymjaRules.derive();
    }
  }

  private static Map<Op, List<Formula>> decode(List<String> lines) {
    Map<Op, List<Formula>> known = new EnumMap<>(Op.class);
    for (String line : lines) {
      List<String> fields = List.of(line.split(";", -1));
      known.put(Op.valueOf(fields.get(0)), fields.stream().skip(1).map(Formula::decode).toList());
    }
    return known;
  }

  private static String checksum(List<String> lines) {
    return HexFormat.of()
        .formatHex(
            Hashes.sha256().digest(String.join("\n", lines).getBytes(StandardCharsets.UTF_8)));
  }
}
