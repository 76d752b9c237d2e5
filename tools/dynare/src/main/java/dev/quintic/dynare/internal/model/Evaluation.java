package dev.quintic.dynare.internal.model;

import java.util.HashMap;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** Computes the model's terms, with its # variables and expectations, from given values. */
public final class Evaluation {
  private final Equations model;
  private final ToDoubleFunction<Term.Reference> values;
  private final boolean dated;
  private final Map<String, Term> definitions = new HashMap<>();
  private final Map<Term.Reference, Double> computed = new HashMap<>();

  private Evaluation(Equations model, ToDoubleFunction<Term.Reference> values, boolean dated) {
    this.model = model;
    this.values = values;
    this.dated = dated;
    definitions.putAll(model.expectations());
    model.locals().forEach(local -> definitions.put(local.name(), local.value()));
  }

  /** Where each declared name has one value at all dates. */
  public static Evaluation atRest(Equations model, ToDoubleFunction<String> values) {
    Evaluation evaluation = new Evaluation(model, at -> values.applyAsDouble(at.name()), false);
    // In the file's order, so that a long chain of # variables does not recurse.
    model.usedLocals().forEach(local -> evaluation.of(local.name(), 0));
    return evaluation;
  }

  /** Along a path, which gives each declared name by period, in end-of-period timing. */
  public static Evaluation along(Equations model, ToDoubleFunction<Term.Reference> values) {
    return new Evaluation(model, values, true);
  }

  /** The value of a term in a period. */
  public double of(Term term, int period) {
    return term.evaluate(
        leaf ->
            leaf instanceof Term.Reference at
                ? of(at.name(), period + at.shift())
                : of(((Term.Local) leaf).name(), period + ((Term.Local) leaf).shift()));
  }

  /** The value of a declared name, a # variable or an expectation in a period. */
  public double of(String name, int period) {
    int early = model.file().predetermined().contains(name) ? 1 : 0;
    Term.Reference key = new Term.Reference(name, dated ? period - early : 0);
    Term definition = definitions.get(name);
    if (definition == null) {
      return values.applyAsDouble(key);
    }
    Double value = computed.get(key);
    if (value == null) {
      value = of(definition, key.shift());
      computed.put(key, value);
    }
    return value;
  }
}
