package dev.quintic.model;

import dev.quintic.RequestException;
import dev.quintic.internal.Dense;
import dev.quintic.internal.Text;
import dev.quintic.internal.spi.Formula;
import dev.quintic.internal.spi.Op;
import dev.quintic.model.internal.FormulaText;
import dev.quintic.model.internal.Jets;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The residuals (left less right side) and Jacobians of the declared equations at any point, in
 * levels. A point names each variable; {@code k(-1)} or {@code c(+1)} gives a date a value of its
 * own. Shocks are zero, and exogenous variables at their baseline, unless named.
 */
public final class EquationValues {
  private final CompiledModel model;
  private final double[] parameters;
  private final Map<String, Double> point;
  private final List<Formula> equations;

  /** Fixes the point. {@code steady(x)} stands for its x. */
  public EquationValues(Parameters parameters, Map<String, Double> point) {
    model = parameters.model();
    this.parameters = parameters.toArray();
    this.point = Map.copyOf(point);
    equations =
        model.description().equations().stream()
            .limit(model.variables().size())
            .map(e -> e.formula())
            .toList();
    List<String> names =
        Stream.of(
                model.variables(),
                model.shocks(),
                model.description().exogenous().stream().map(x -> x.name()).toList())
            .flatMap(List::stream)
            .toList();
    point
        .keySet()
        .forEach(
            name ->
                model
                    .names()
                    .position(
                        names, name.replaceFirst("\\([-+][1-9]\\d*\\)$", ""), "variable or shock"));
    List<String> missing =
        model.variables().stream().filter(name -> !point.containsKey(name)).toList();
    if (!missing.isEmpty()) {
      throw new RequestException("The point has no value for " + Text.list(missing) + ".");
    }
  }

  /** The residuals with every date at the values of t. */
  public double[] staticResiduals() {
    return differentiate(false, leaf -> false, 0);
  }

  /** The residuals with each date at its own values. */
  public double[] dynamicResiduals() {
    return differentiate(true, leaf -> false, 0);
  }

  /** A row per equation, and a column per variable. */
  public double[][] staticJacobian() {
    return jacobian(model.variables(), false);
  }

  /** A row per equation, and the {@link #dynamicColumns}. */
  public double[][] dynamicJacobian() {
    return jacobian(dynamicColumns(), true);
  }

  /** The dated variables in the order of the {@link Incidence}, and then the dated shocks. */
  public List<String> dynamicColumns() {
    Stream<String> shocks =
        equations.stream()
            .flatMap(equation -> equation.datedLeaves().stream())
            .filter(leaf -> leaf.op() == Op.SHOCK)
            .sorted(Comparator.comparingInt(Formula::shift).thenComparingInt(Formula::index))
            .map(leaf -> name(leaf, true))
            .distinct();
    return Stream.concat(new Incidence(model).columns().stream(), shocks).toList();
  }

  private double[][] jacobian(List<String> columns, boolean dynamic) {
    return Dense.transpose(
        columns.stream()
            .map(
                column ->
                    differentiate(
                        dynamic,
                        leaf -> (leaf.isDated() || !dynamic) && name(leaf, dynamic).equals(column),
                        1))
            .toArray(double[][]::new),
        equations.size());
  }

  private double[] differentiate(boolean dynamic, Predicate<Formula> moves, int order) {
    Jets jets = new Jets(model.type(), model.description(), 1);
    return equations.stream()
        .mapToDouble(
            equation ->
                jets.of(equation, leaf -> jets.line(value(leaf, dynamic), moves.test(leaf) ? 1 : 0))
                    .getPartialDerivative(order))
        .toArray();
  }

  private String name(Formula leaf, boolean dynamic) {
    return FormulaText.dated(model.description().symbol(leaf).name(), dynamic ? leaf.shift() : 0);
  }

  private double value(Formula leaf, boolean dynamic) {
    if (leaf.op() == Op.PARAMETER) {
      return parameters[leaf.index()];
    }
    double unnamed =
        leaf.op() == Op.SHOCK
            ? 0
            : point.getOrDefault(
                name(leaf, false),
                leaf.op() == Op.EXOGENOUS
                    ? parameters[model.description().parameters().size() + leaf.index()]
                    : Double.NaN);
    return point.getOrDefault(name(leaf, dynamic), unnamed);
  }
}
