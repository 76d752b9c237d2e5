package dev.quintic.workbench.internal.commands;

import dev.quintic.RequestException;
import dev.quintic.analysis.EquityPremium;
import dev.quintic.internal.Text;
import dev.quintic.model.CompiledModel;
import dev.quintic.policy.Policy;
import dev.quintic.workbench.internal.output.Table;
import java.util.List;
import picocli.CommandLine.Option;

/** The command {@code premium}. */
final class PremiumCommand extends ModelCommand {
  @Option(
      names = "--discount-factor",
      paramLabel = "NAME",
      description = "The variable or series that discounts from t-1 to t. Default: m.")
  private String discount = "m";

  @Option(
      names = "--return",
      paramLabel = "NAME",
      description = "The gross return that is paid at t. Default: R.")
  private String gross = "R";

  @Option(
      names = "--periods",
      paramLabel = "N",
      description = "The periods to simulate. Default: 100000.")
  private int periods = 100_000;

  @Option(
      names = "--burn-in",
      paramLabel = "N",
      description = "The periods dropped first. Default: 500.")
  private int burnIn = 500;

  @Override
  protected void run(Job job) {
    CompiledModel model = job.model();
    for (String name : List.of(discount, gross)) {
      if (!model.variables().contains(name) && !model.series().contains(name)) {
        throw new RequestException(
            model.name()
                + " has no variable or series '"
                + name
                + "'. Name them with --discount-factor and --return, or add them as @Series, as"
                + " GrowthRbcAssets does.");
      }
    }
    Policy policy = job.policy();
    EquityPremium prices = EquityPremium.of(policy, discount, gross, periods, burnIn, job.seed());
    Table table =
        new Table(
                "premium",
                "Asset prices in " + periods + " periods of the " + policy.describe(),
                "name",
                "value")
            .row("premium", prices.premium())
            .row("premium_se", prices.premiumError())
            .row("mean_discount_factor", prices.meanDiscountFactor())
            .row("mean_return", prices.meanReturn())
            .row("return_std", prices.returnStd())
            .note(
                Text.format("The premium is -cov(%s, %s) / E %1$s, per period.", discount, gross));
    prices.notes().forEach(table::note);
    job.results().add(table);
  }
}
