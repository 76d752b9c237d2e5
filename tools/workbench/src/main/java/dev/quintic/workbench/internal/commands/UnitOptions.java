package dev.quintic.workbench.internal.commands;

import dev.quintic.RequestException;
import dev.quintic.analysis.MomentSettings;
import dev.quintic.analysis.Units;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that choose the units of responses and moments. */
final class UnitOptions {
  @Option(
      names = "--units",
      paramLabel = "UNITS",
      description = "level, percent, log or transformed.")
  private @Nullable String units;

  @Option(names = "--percent", description = "The same as --units percent.")
  private boolean percent;

  @Mixin private final TransformedOption transformed = new TransformedOption();

  @Option(
      names = "--trend",
      paramLabel = "CHOICE",
      description = "A stochastic trend is: rebuilt, or removed.")
  private String trend = "automatic";

  Units units(Units usual) {
    if ((units != null ? 1 : 0) + (percent ? 1 : 0) + (transformed.given() ? 1 : 0) > 1) {
      throw new RequestException(
          "--units, --percent and --transformed each choose the units. Give only one.");
    }
    if (units != null) {
      return Assignments.choice("--units", units.replaceFirst("s$", ""), Units.class);
    }
    return percent ? Units.PERCENT : transformed.given() ? Units.TRANSFORMED : usual;
  }

  MomentSettings.Trends trends() {
    return Assignments.choice("--trend", trend, MomentSettings.Trends.class);
  }
}
