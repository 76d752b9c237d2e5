package dev.quintic.analysis;

import dev.quintic.internal.Dense;
import dev.quintic.statistics.Filter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The population moments of a pruned solution, with trends and unit roots differenced away. */
final class ExactMoments {
  /** The HP filter holds four differences. */
  private static final int HP_DIFFERENCES = 4;

  private final PrunedRules rules;
  private final List<Gauge> gauges;
  private final MomentSettings settings;
  private final StateSpace system;
  private final Optional<UnitRoots> unitRoots;
  private final double[][] levels;
  private final double[][] trendGrowth;

  /** The first coefficients of the moving average of the differences, as Autocovariances wants. */
  private final List<double[][]> leading = new ArrayList<>();

  private final Existence existence;
  private final Autocovariances autocovariances;

  ExactMoments(PrunedRules rules, List<Gauge> gauges, MomentSettings settings) {
    this.rules = rules;
    this.gauges = gauges;
    this.settings = settings;
    system = new StateSpace(rules);
    unitRoots =
        UnitRoots.arePresent(rules.solution)
            ? Optional.of(new UnitRoots(rules.solution, system.a, system.impacts()))
            : Optional.empty();
    levels =
        gauges.stream().map(gauge -> system.row(rules.measure(gauge))).toArray(double[][]::new);
    trendGrowth =
        gauges.stream().map(gauge -> system.row(rules.trendGrowth(gauge))).toArray(double[][]::new);
    leading.add(levels);
    BitSet integrated = integrated();
    if (settings.takesDifferences()) {
      difference();
    }
    while (settings.filter instanceof Filter.HodrickPrescott
        && leading.size() <= HP_DIFFERENCES
        && !integrated().isEmpty()) {
      difference();
    }
    existence =
        new Existence(settings.takesDifferences() ? integrated() : integrated, integrated());
    double[][] a = system.a;
    if (unitRoots.isPresent()) {
      int last = leading.size() - 1;
      leading.set(last, Dense.multiply(leading.get(last), unitRoots.get().stable, a.length));
      a = Dense.multiply(unitRoots.get().stable, a, a.length);
    }
    autocovariances = new Autocovariances(leading, a, settings.filter, settings.lags);
  }

  /** Those whose current difference is not stationary. */
  private BitSet integrated() {
    BitSet integrated = new BitSet();
    double[][] last = leading.get(leading.size() - 1);
    for (int i = 0; i < last.length; i++) {
      Gauge gauge = gauges.get(i);
      integrated.set(
          i,
          (gauge.hasTrend() && leading.size() == 1)
              || (unitRoots.isPresent()
                  && unitRoots.get().move(last[i], levels[i], gauge.noise())));
    }
    return integrated;
  }

  /** Ψ_j becomes Ψ_j - Ψ_{j-1}. The first difference also holds last period's trend growth. */
  private void difference() {
    int n = system.a.length;
    leading.add(Dense.multiply(leading.get(leading.size() - 1), system.a, n));
    for (int j = leading.size() - 1; j > 0; j--) {
      for (int i = 0; i < levels.length; i++) {
        Dense.addScaled(leading.get(j)[i], -1, leading.get(j - 1)[i]);
        if (leading.size() == 2) {
          Dense.addScaled(leading.get(j)[i], 1, trendGrowth[i]);
        }
      }
    }
  }

  Existence existence() {
    return existence;
  }

  double[] moments(MomentIndex index) {
    double[] stateMean = system.mean();
    MomentIndex.Correlation covariance =
        autocovariances.under(system.innovationVariance(stateMean));
    double[] means = new double[levels.length];
    double[] stds = new double[levels.length];
    for (int i = 0; i < levels.length; i++) {
      double[] row = settings.takesDifferences() ? trendGrowth[i] : levels[i];
      for (int s = 0; s < row.length; s++) {
        means[i] += row[s] * stateMean[s];
      }
      means[i] = existence.meanless().get(i) ? Double.NaN : means[i];
      stds[i] = std(i, covariance.of(i, i, 0));
    }
    return index.fill(means, stds, (i, j, lag) -> covariance.of(i, j, lag) / (stds[i] * stds[j]));
  }

  private double std(int i, double variance) {
    double std = Math.sqrt(Math.max(0, variance));
    return existence.cycleless().get(i) ? Double.NaN : std <= gauges.get(i).noise() ? 0 : std;
  }

  /** At order 1, each shock's share of each variance. */
  Map<String, double[]> shares() {
    Map<String, double[]> shares = new LinkedHashMap<>();
    if (rules.order > 1) {
      return shares;
    }
    double[] totals = new double[levels.length];
    for (double[] own : autocovariances.variancesFrom(system.impacts())) {
      Arrays.setAll(own, i -> Math.max(0, own[i]));
      Dense.addScaled(totals, 1, own);
      shares.put(rules.solution.steadyState().model().shocks().get(shares.size()), own);
    }
    for (double[] own : shares.values()) {
      Arrays.setAll(own, i -> std(i, totals[i]) > 0 ? own[i] / totals[i] : Double.NaN);
    }
    return shares;
  }
}
