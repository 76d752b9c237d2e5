package dev.quintic.workbench.internal.commands;

import dev.quintic.model.CompiledModel;
import dev.quintic.model.Parameters;
import dev.quintic.workbench.internal.estimation.ResultFile;
import dev.quintic.workbench.internal.output.Terminal;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The parameter values that the command line gives, by --from and --set. */
public final class GivenValues {
  private final Supplier<CompiledModel> model;
  private final SharedOptions shared;
  private final UnusedOptions unused;
  private final Terminal terminal;
  private @Nullable Map<String, Double> estimates;

  GivenValues(
      Supplier<CompiledModel> model,
      SharedOptions shared,
      UnusedOptions unused,
      Terminal terminal) {
    this.model = model;
    this.shared = shared;
    this.unused = unused;
    this.terminal = terminal;
  }

  /** The values of --set. */
  public Map<String, Double> changes() {
    return Assignments.numbers("--set", shared.set);
  }

  /** Whether --from is given. */
  public boolean hasEstimates() {
    return shared.from != null;
  }

  /** The file or folder of --from. */
  public Optional<Path> estimatesFile() {
    return Optional.ofNullable(shared.from);
  }

  /** The values of --from. */
  public Map<String, Double> estimates() {
    unused.use(List.of("--from"));
    if (estimates == null) {
      estimates =
          shared.from == null
              ? Map.of()
              : ResultFile.values(shared.from, model.get().parameters(), terminal::warn);
    }
    return estimates;
  }

  /** The model's parameters, with the values of --from and then those of --set. */
  public Parameters parameters() {
    Parameters parameters = model.get().parameters();
    Map<String, Double> values = new LinkedHashMap<>(estimates());
    values.putAll(changes());
    for (Map.Entry<String, Double> change : values.entrySet()) {
      parameters = parameters.with(change.getKey(), change.getValue());
    }
    return parameters;
  }
}
