package dev.quintic.analysis;

import dev.quintic.ModelException;
import dev.quintic.Transform;
import dev.quintic.internal.Text;
import dev.quintic.model.CompiledModel;
import dev.quintic.observation.internal.StochasticTrend;
import dev.quintic.policy.internal.Observer;
import dev.quintic.steady.SteadyPoint;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/**
 * How one variable or derived series is measured: as offset + scale × base.
 *
 * @param position its place among the variables and then the derived series
 * @param rest its level at the deterministic steady state
 * @param growth the variable that is its trend's growth factor, or -1 if no trend is put back
 * @param power the power of that trend
 */
record Gauge(
    String name,
    int position,
    double rest,
    Base base,
    double offset,
    double scale,
    int growth,
    double power) {
  private static final double ZERO_AT_REST = 1e-10;
  private static final double ROUNDING = 1e-13;

  enum Base {
    LEVEL,
    LOG,
    TRANSFORMED
  }

  /** The gauges of these names, or of everything that the model reports if there are none. */
  static List<Gauge> of(SteadyPoint steady, List<String> names, Units units, boolean rebuilt) {
    CompiledModel model = steady.model();
    Observer observer = new Observer(steady);
    List<String> all = observer.names();
    double[] rests = observer.observe(steady.transformed(), new double[model.shocks().size()]);
    List<Gauge> gauges = new ArrayList<>();
    for (String name : names.isEmpty() ? all : names) {
      int at = model.names().position(all, name, "variable");
      double rest = rests[at];
      if (!Double.isFinite(rest)) {
        throw new ModelException(
            Text.format(
                "At the steady state '%s' is %s. Correct it, or leave it out.", name, rest));
      }
      StochasticTrend trend = new StochasticTrend(model, at);
      int growth = rebuilt ? trend.growth() : -1;
      if (growth >= 0 && !(rests[growth] > 0)) {
        throw new ModelException(
            Text.format(
                "The trend of '%s' needs a positive growth factor, but '%s' is %s at rest.",
                name, all.get(growth), Text.number(rests[growth])));
      }
      Transform transform =
          at < model.variables().size()
              ? model.description().variables().get(at).transform()
              : Transform.LEVEL;
      Base base = Base.LEVEL;
      if (units == Units.LOG
          ? rest > ZERO_AT_REST
          : units == Units.TRANSFORMED && transform == Transform.LOG) {
        base = Base.LOG;
      } else if (units == Units.TRANSFORMED && transform != Transform.LEVEL && growth < 0) {
        base = Base.TRANSFORMED;
      }
      double scale = units != Units.PERCENT ? 1 : 100 / size(rest);
      double offset = units == Units.PERCENT ? -scale * rest : 0;
      gauges.add(new Gauge(name, at, rest, base, offset, scale, growth, trend.power()));
    }
    return gauges;
  }

  private static double size(double rest) {
    return Math.abs(rest) > ZERO_AT_REST ? Math.abs(rest) : 1;
  }

  static List<String> names(List<Gauge> gauges, Predicate<Gauge> chosen) {
    return gauges.stream().filter(chosen).map(Gauge::name).toList();
  }

  /** Says which quantities cannot have the units that were asked for. */
  static List<String> exceptions(List<Gauge> gauges, Units units) {
    List<String> names =
        names(
            gauges,
            gauge ->
                units == Units.LOG
                    ? gauge.base != Base.LOG
                    : units == Units.PERCENT && Math.abs(gauge.rest) <= ZERO_AT_REST);
    if (names.isEmpty()) {
      return List.of();
    }
    return List.of(
        (units == Units.LOG
                ? "Not positive at rest, and so left in levels: "
                : "Zero at rest, and so shown as 100 times the deviation: ")
            + Text.list(names)
            + ".");
  }

  boolean hasTrend() {
    return growth >= 0;
  }

  boolean isDeclaredWithTrend(CompiledModel model) {
    return new StochasticTrend(model, position).exists();
  }

  /** Only the log of a trending level has a stationary cycle. It gets the level's slope at rest. */
  Gauge withTrendInLogs() {
    if (!hasTrend() || base != Base.LEVEL || rest <= ZERO_AT_REST) {
      return this;
    }
    double slope = scale * rest;
    return new Gauge(
        name,
        position,
        rest,
        Base.LOG,
        offset + slope * (1 - Math.log(rest)),
        slope,
        growth,
        power);
  }

  /** The effect on the measure of one unit of log A. */
  double trendSlope() {
    return power * logSlope();
  }

  /** The effect on the measure of one unit of the level's logarithm. */
  double logSlope() {
    return scale * (base == Base.LOG ? 1 : rest);
  }

  /** A standard deviation below this is rounding. */
  double noise() {
    return ROUNDING * Math.abs(scale) * (base == Base.LEVEL ? size(rest) : 1);
  }

  /** Measures a level. {@code values} are the period's variables as they are approximated. */
  double measure(double level, double[] values) {
    if (base == Base.LOG && !(level > 0)) {
      throw new ModelException(
          Text.format(
              "'%s' falls to %s, which has no logarithm. Use %s.",
              name,
              Text.number(level),
              hasTrend() ? "smaller shocks" : "levels, or smaller shocks"));
    }
    return offset
        + scale
            * (base == Base.LEVEL ? level : base == Base.LOG ? Math.log(level) : values[position]);
  }
}
