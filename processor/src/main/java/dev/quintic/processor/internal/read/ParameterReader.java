package dev.quintic.processor.internal.read;

import dev.quintic.Calibrate;
import dev.quintic.SteadyState;
import dev.quintic.internal.spi.Description.Source;
import dev.quintic.internal.spi.Formula;
import dev.quintic.internal.spi.Op;
import dev.quintic.processor.internal.read.Definition.ParameterDef;
import dev.quintic.processor.internal.read.Definition.TargetDef;
import dev.quintic.processor.internal.read.FieldReader.Entry;
import dev.quintic.processor.internal.report.Message;
import dev.quintic.processor.internal.syntax.Syntax;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.lang.model.element.Element;

/** Finds where each parameter's value comes from: a number, a formula or the steady state. */
record ParameterReader(
    Lineage lineage, Interpreter interpreter, Reporter reporter, FieldReader fields) {
  List<ParameterDef> read(List<TargetDef> targets) {
    Predicate<Entry> assigned = assignedBy(lineage.allBodies());
    Predicate<Entry> assignedAtRest =
        assignedBy(
            lineage.methods(List.of(SteadyState.class)).stream()
                .flatMap(method -> lineage.effectiveBody(method).stream())
                .toList());
    Set<String> calibrated =
        lineage.classes.stream()
            .flatMap(type -> Arrays.stream(type.getAnnotationsByType(Calibrate.class)))
            .map(Calibrate::name)
            .collect(Collectors.toSet());
    List<ParameterDef> parameters = new ArrayList<>();
    for (Entry entry : fields.entries(Op.PARAMETER)) {
      String name = entry.named().symbol().name();
      boolean targeted =
          targets.stream().anyMatch(target -> target.parameter() == parameters.size());
      Optional<Formula> formula =
          fields.initialValue(entry).filter(value -> value.op() != Op.NUMBER);
      if (formula.isPresent() && (assigned.test(entry) || targeted)) {
        reporter.error(entry.element(), Message.DERIVED_PARAMETER, name);
      } else if (formula.isPresent()
          && formula.get().parts().stream()
              .anyMatch(
                  part ->
                      part.op() == Op.VARIABLE
                          || part.op() == Op.SHOCK
                          || part.op() == Op.STEADY)) {
        reporter.error(
            entry.element(),
            Message.NOT_CONSTANT,
            "The formula of parameter '" + name + "'",
            "variables. Assign it in the @SteadyState method instead");
      } else if (lineage.body(entry.element()).isEmpty()
          && !assigned.test(entry)
          && !targeted
          && !calibrated.contains(name)) {
        reporter.error(entry.element(), Message.UNSET_PARAMETER, name);
      }
      Source source =
          formula.isPresent()
              ? Source.FORMULA
              : targeted || assignedAtRest.test(entry) ? Source.STEADY_STATE : Source.GIVEN;
      parameters.add(
          new ParameterDef(entry.named(), source, formula.map(interpreter::atRest).orElse(null)));
    }
    refuseStaleParameters();
    return parameters;
  }

  /** The entries that these bodies may assign. An index that is not a constant could be any. */
  private Predicate<Entry> assignedBy(List<Syntax> bodies) {
    List<Syntax> assignments = new ArrayList<>();
    lineage.visit(bodies, node -> node.assignedField().ifPresent(field -> assignments.add(node)));
    return entry -> {
      String key = lineage.bodies.qualifiedKey(entry.element());
      return assignments.stream()
          .filter(node -> node.assignedField().orElseThrow().text().equals(key))
          .anyMatch(node -> mayReach(node.child(0), entry.indices()));
    };
  }

  private boolean mayReach(Syntax target, List<Integer> element) {
    List<Syntax> indices = new ArrayList<>();
    for (Syntax part = target; part.kind() == Syntax.Kind.INDEX; part = part.child(0)) {
      indices.add(0, part.child(1));
    }
    return IntStream.range(0, Math.min(indices.size(), element.size()))
        .allMatch(i -> mayEqual(indices.get(i), element.get(i)));
  }

  private boolean mayEqual(Syntax index, int value) {
    try {
      return !(interpreter.evaluate(index) instanceof Value.Whole whole) || whole.value() == value;
    } catch (Mistake notConstant) {
      return true;
    }
  }

  /**
   * A constructor runs once, at the declared values, so what it computes from them would never
   * change.
   */
  private void refuseStaleParameters() {
    Map<String, Element> parameters = new TreeMap<>();
    fields
        .entries(Op.PARAMETER)
        .forEach(
            entry -> parameters.put(lineage.bodies.qualifiedKey(entry.element()), entry.element()));
    for (Syntax block : lineage.setUp(lineage.model.toString())) {
      Set<String> filled = new TreeSet<>(lineage.fieldsOf(List.of(block), true));
      filled.addAll(lineage.handedOn(List.of(block)));
      lineage.read(List.of(block)).stream()
          .map(parameters::get)
          .filter(Objects::nonNull)
          .findFirst()
          .ifPresent(
              source ->
                  filled.stream()
                      .map(parameters::get)
                      .filter(Objects::nonNull)
                      .forEach(
                          target ->
                              reporter.error(
                                  target,
                                  Message.STALE_PARAMETER,
                                  target.getSimpleName(),
                                  source.getSimpleName())));
    }
  }
}
