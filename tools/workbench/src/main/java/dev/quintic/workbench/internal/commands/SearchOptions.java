package dev.quintic.workbench.internal.commands;

import dev.quintic.Optimizer;
import dev.quintic.RequestException;
import dev.quintic.internal.Text;
import dev.quintic.optimization.Search;
import dev.quintic.workbench.internal.output.Wording;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of a search. */
public final class SearchOptions {
  @Option(
      names = "--optimizer",
      paramLabel = "NAME",
      description =
          "lm, cmaes, nelder-mead, quasi-newton, pattern-search, simulated-annealing or"
              + " particle-swarm.")
  private @Nullable String optimizer;

  @Option(
      names = "--restarts",
      paramLabel = "N",
      description = "How often the search starts anew from its best point.")
  private @Nullable Integer restarts;

  @Option(
      names = "--starts",
      paramLabel = "N",
      description = "The starting points: the given one, and random ones within bounds.")
  private @Nullable Integer starts;

  @Option(
      names = "--evaluations",
      paramLabel = "N",
      description = "The most evaluations of one run of the search.")
  private @Nullable Integer evaluations;

  @Option(
      names = "--search-tolerance",
      paramLabel = "X",
      description = "The relative change at which a run ends.")
  private @Nullable Double tolerance;

  @Option(
      names = "--population",
      paramLabel = "N",
      description = "The points in a generation of cmaes, or in the swarm.")
  private @Nullable Integer population;

  /** Creates the options, for picocli to fill. */
  public SearchOptions() {}

  /** Whether any of the options was given. */
  public boolean given() {
    return Stream.of(optimizer, restarts, starts, evaluations, tolerance, population)
        .anyMatch(Objects::nonNull);
  }

  /** Returns a search with the given options in place of its own settings. */
  public Search over(Search base) {
    Optimizer chosen = optimizer == null ? base.optimizer() : optimizer(optimizer);
    if (population != null && chosen != Optimizer.CMA_ES && chosen != Optimizer.PARTICLE_SWARM) {
      throw new RequestException(
          "--population belongs to cmaes and particle-swarm, not to "
              + Wording.shortName(chosen)
              + ".");
    }
    return new Search(
        chosen,
        Objects.requireNonNullElse(restarts, base.restarts()),
        Objects.requireNonNullElse(starts, base.starts()),
        Objects.requireNonNullElse(evaluations, base.evaluations()),
        Objects.requireNonNullElse(tolerance, base.tolerance()),
        Objects.requireNonNullElse(population, base.population()),
        base.seed());
  }

  private static Optimizer optimizer(String typed) {
    for (Optimizer optimizer : Optimizer.values()) {
      if (Wording.shortName(optimizer).equalsIgnoreCase(typed)
          || Wording.word(optimizer).equalsIgnoreCase(typed.replace('_', '-'))) {
        return optimizer;
      }
    }
    throw new RequestException(
        "--optimizer cannot be '"
            + typed
            + "'. "
            + Text.suggestion(
                typed, Stream.of(Optimizer.values()).map(Wording::shortName).toList()));
  }
}
