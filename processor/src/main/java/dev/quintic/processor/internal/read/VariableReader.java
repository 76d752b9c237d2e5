package dev.quintic.processor.internal.read;

import dev.quintic.Transform;
import dev.quintic.Variable;
import dev.quintic.internal.Text;
import dev.quintic.internal.spi.Description.Trend;
import dev.quintic.internal.spi.Description.VariableInfo;
import dev.quintic.internal.spi.Formula;
import dev.quintic.internal.spi.Op;
import dev.quintic.processor.internal.read.Definition.VariableDef;
import dev.quintic.processor.internal.report.Message;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;

/** Reads a variable's bounds, and its transform as a pair of formulas. */
record VariableReader(Lineage lineage, Interpreter interpreter, Reporter reporter) {
  private static final Formula X = Formula.leaf(Op.VARIABLE, 0, 0);

  VariableDef read(FieldReader.Entry entry, Optional<Formula> guess) {
    Element field = entry.element();
    Variable mark = Objects.requireNonNull(field.getAnnotation(Variable.class));
    boolean logistic = mark.transform() == Transform.LOGISTIC;
    double lower =
        mark.transform() == Transform.LOG
            ? Math.max(0, mark.lower())
            : logistic && Double.isInfinite(mark.lower()) ? 0 : mark.lower();
    double upper = logistic && Double.isInfinite(mark.upper()) ? 1 : mark.upper();
    double value =
        guess.filter(formula -> formula.op() == Op.NUMBER).map(Formula::value).orElse(0.0);
    if (!(lower < upper)) {
      reporter.error(
          field,
          Message.BOUNDS,
          field.getSimpleName(),
          "needs a lower bound below its upper bound");
    } else if (value != 0 && !(value > lower && value < upper)) {
      reporter.error(
          field,
          Message.BOUNDS,
          field.getSimpleName(),
          Text.format(
              "has the guess %s, which must lie strictly between %s and %s",
              Text.number(value), Text.number(lower), Text.number(upper)));
    }
    if (mark.transform() != Transform.CUSTOM && !(mark.toLevel() + mark.fromLevel()).isEmpty()) {
      reporter.error(
          field,
          Message.CUSTOM_TRANSFORM,
          field.getSimpleName(),
          "names methods, so it needs transform = CUSTOM");
    }
    Formula low = Formula.number(lower);
    Formula toLevel =
        switch (mark.transform()) {
          case LEVEL -> X;
          case LOG -> Formula.of(Op.EXP, X);
          case LOGISTIC ->
              Formula.of(
                  Op.ADD,
                  low,
                  Formula.of(
                      Op.DIVIDE,
                      Formula.number(upper - lower),
                      Formula.of(
                          Op.ADD,
                          Formula.number(1),
                          Formula.of(Op.EXP, Formula.of(Op.NEGATE, X)))));
          case CUSTOM -> custom(field, mark.toLevel());
        };
    Formula fromLevel =
        switch (mark.transform()) {
          case LEVEL -> X;
          case LOG -> Formula.of(Op.LOG, X);
          case LOGISTIC ->
              Formula.of(
                  Op.LOG,
                  Formula.of(
                      Op.DIVIDE,
                      Formula.of(Op.SUBTRACT, X, low),
                      Formula.of(Op.SUBTRACT, Formula.number(upper), X)));
          case CUSTOM -> custom(field, mark.fromLevel());
        };
    VariableInfo info =
        new VariableInfo(
            entry.named().symbol(),
            mark.transform(),
            lower,
            upper,
            new Trend(mark.trend(), mark.trendPower()),
            toLevel.encode());
    return new VariableDef(info, field, mark.predetermined(), toLevel, fromLevel);
  }

  private Formula custom(Element field, String name) {
    Optional<ExecutableElement> method = lineage.functionNamed(name);
    if (method.isEmpty()) {
      reporter.error(
          field,
          Message.CUSTOM_TRANSFORM,
          field.getSimpleName(),
          "needs fromLevel and toLevel to name methods of the model, each from one double to a"
              + " double");
      return X;
    }
    Value result =
        reporter
            .attempt(method.get(), () -> interpreter.call(method.get(), new Value.Real(X)))
            .orElse(new Value.Real(X));
    if (!(result instanceof Value.Real real) || !real.formula().datedLeaves().equals(List.of(X))) {
      reporter.error(
          field,
          Message.CUSTOM_TRANSFORM,
          field.getSimpleName(),
          "must depend on its argument, and otherwise on parameters alone");
      return X;
    }
    return real.formula();
  }
}
