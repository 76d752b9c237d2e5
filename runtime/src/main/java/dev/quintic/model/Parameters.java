package dev.quintic.model;

import dev.quintic.RequestException;
import dev.quintic.internal.Text;
import dev.quintic.internal.spi.Description;
import dev.quintic.internal.spi.Description.Source;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/** Immutable values for a model's parameters and for the baselines of its exogenous variables. */
public final class Parameters implements Serializable {
  private static final long serialVersionUID = 1;

  private final transient CompiledModel model;
  private final double[] values;

  /** Takes values in the order of {@link CompiledModel#parameterNames}, and redoes derived ones. */
  public Parameters(CompiledModel model, double[] values) {
    if (values.length != model.parameterNames().size()) {
      throw new RequestException(
          Text.format(
              "%s takes %d parameter values, not %d.",
              model.name(), model.parameterNames().size(), values.length));
    }
    this.model = model;
    this.values = values.clone();
    model.code().parameters(values).evaluate(values, 0, this.values, 0);
  }

  /** The model. */
  public CompiledModel model() {
    return model;
  }

  /** The value of a parameter or exogenous variable. */
  public double get(String name) {
    return values[position(name)];
  }

  /** Whether a parameter can be changed: it is neither derived, nor set with the steady state. */
  public boolean isGiven(String name) {
    return source(name) == Source.GIVEN;
  }

  private Source source(String name) {
    int position = position(name);
    List<Description.ParameterInfo> parameters = model.description().parameters();
    return position < parameters.size() ? parameters.get(position).source() : Source.GIVEN;
  }

  /** Returns these values with one changed. Derived parameters follow. */
  public Parameters with(String name, double value) {
    Source source = source(name);
    if (source != Source.GIVEN) {
      throw new RequestException(
          Text.format(
              "'%s' cannot be set, because %s. Set the parameters on which it depends.",
              name,
              source == Source.FORMULA
                  ? "it is derived from other parameters"
                  : "the steady state determines it"));
    }
    if (!Double.isFinite(value)) {
      throw new RequestException("'" + name + "' must be a finite number, not " + value + ".");
    }
    double[] changed = values.clone();
    changed[position(name)] = value;
    return new Parameters(model, changed);
  }

  /** All values, in the order of {@link CompiledModel#parameterNames}. */
  public double[] toArray() {
    return values.clone();
  }

  private int position(String name) {
    return model.names().position(model.parameterNames(), name, "parameter");
  }

  private Object writeReplace() {
    return new Sent(model.type(), Arrays.stream(values).boxed().toList());
  }

  /** Another process loads the generated code for itself. */
  private record Sent(Class<?> type, List<Double> values) implements Serializable {
    private Object readResolve() {
      return new Parameters(
          CompiledModel.of(type), values.stream().mapToDouble(Double::doubleValue).toArray());
    }
  }
}
