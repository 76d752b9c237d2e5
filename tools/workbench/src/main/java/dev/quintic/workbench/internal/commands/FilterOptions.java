package dev.quintic.workbench.internal.commands;

import dev.quintic.RequestException;
import dev.quintic.statistics.Filter;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that choose a filter. */
final class FilterOptions {
  private enum Name {
    NONE,
    HP,
    HAMILTON,
    LINEAR,
    GROWTH
  }

  @Option(
      names = "--filter",
      paramLabel = "FILTER",
      description = "none, hp, hamilton, linear or growth.")
  private @Nullable String filter;

  @Option(
      names = {"--lambda", "--hp-lambda"},
      paramLabel = "X",
      description = "The HP filter's smoothing. Default: 1600.")
  private @Nullable Double lambda;

  @Option(
      names = "--hamilton-ahead",
      paramLabel = "N",
      description = "Hamilton's horizon. Default: 8.")
  private @Nullable Integer ahead;

  @Option(names = "--hamilton-lags", paramLabel = "N", description = "Hamilton's lags. Default: 4.")
  private @Nullable Integer lags;

  /** The filter, if one was asked for. */
  Optional<Filter> filter() {
    Name name = filter == null ? Name.NONE : Assignments.choice("--filter", filter, Name.class);
    if (lambda != null && name != Name.HP) {
      throw new RequestException("--lambda needs --filter hp.");
    }
    if ((ahead != null || lags != null) && name != Name.HAMILTON) {
      throw new RequestException("--hamilton-ahead and --hamilton-lags need --filter hamilton.");
    }
    if (filter == null) {
      return Optional.empty();
    }
    return Optional.of(
        switch (name) {
          case NONE -> Filter.none();
          case HP -> Filter.hp(Objects.requireNonNullElse(lambda, 1600.0));
          case HAMILTON ->
              Filter.hamilton(
                  Objects.requireNonNullElse(ahead, 8), Objects.requireNonNullElse(lags, 4));
          case LINEAR -> Filter.linear();
          case GROWTH -> Filter.growth();
        });
  }
}
