package dev.quintic.model.internal;

import dev.quintic.internal.Text;
import dev.quintic.internal.spi.Description;
import dev.quintic.internal.spi.Formula;
import dev.quintic.internal.spi.Op;
import dev.quintic.internal.spi.OpaqueFunction;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** The values of formulas at one point, for checks and messages. It is not fast. */
public final class FormulaValues {
  private final Class<?> type;
  private final Description description;
  private final ToDoubleFunction<Formula> symbols;
  private final IdentityHashMap<Formula, Double> values = new IdentityHashMap<>();

  /** Takes the values of parameters, variables, shocks and so on from {@code symbols}. */
  public FormulaValues(Class<?> type, Description description, ToDoubleFunction<Formula> symbols) {
    this.type = type;
    this.description = description;
    this.symbols = symbols;
  }

  /** The point at which variables rest at {@code levels} and shocks are zero. */
  public static FormulaValues atRest(
      Class<?> type, Description description, double[] parameters, double[] levels) {
    return new FormulaValues(
        type,
        description,
        leaf ->
            switch (leaf.op()) {
              case PARAMETER -> parameters[leaf.index()];
              case EXOGENOUS -> parameters[description.parameters().size() + leaf.index()];
              case SHOCK -> 0;
              default -> levels[leaf.index()];
            });
  }

  /** The value of a formula. */
  public double of(Formula formula) {
    return formula.fold(this::apply, values);
  }

  /** The opaque function that a call names, with its arguments set. */
  public OpaqueFunction function(Formula call) {
    Description.OpaqueInfo info = description.opaques().get(call.index());
    OpaqueFunction function = new OpaqueFunction(type, info.owner(), info.method(), info.arity());
    for (int i = 0; i < info.arity(); i++) {
      function.with(i, of(call.operand(i)));
    }
    return function;
  }

  private double apply(Formula part, List<Double> inner) {
    if (part.op().arity() == 0) {
      return part.op() == Op.NUMBER ? part.value() : symbols.applyAsDouble(part);
    }
    if (part.op() == Op.OPAQUE) {
      return function(part).value();
    }
    int last = inner.size() - 1;
    return part.op().apply(inner.get(0), inner.get(Math.min(1, last)), inner.get(last));
  }

  /** For a formula that is not finite: its innermost part that is not, with that part's inputs. */
  public String explainNonFinite(Formula formula) {
    Formula culprit = formula;
    for (Optional<Formula> inner = Optional.of(formula); inner.isPresent(); ) {
      culprit = inner.get();
      List<Formula> used =
          culprit.op() == Op.IF
              ? List.of(culprit.operand(of(culprit.operand(0)) != 0 ? 1 : 2))
              : culprit.operands();
      inner = used.stream().filter(operand -> !Double.isFinite(of(operand))).findFirst();
    }
    Set<String> inputs = new LinkedHashSet<>();
    Stream.concat(
            culprit.operands().stream(),
            culprit.parts().stream().filter(part -> part.op().arity() == 0))
        .filter(part -> part.op() != Op.NUMBER)
        .forEach(part -> inputs.add(text(part) + " = " + Text.number(of(part))));
    String where =
        culprit.operands().isEmpty() || inputs.isEmpty() ? "" : ", where " + Text.list(inputs);
    return text(culprit) + " is " + Text.number(of(culprit)) + where;
  }

  /** The formula in words. */
  public String text(Formula formula) {
    return FormulaText.of(formula, description);
  }
}
