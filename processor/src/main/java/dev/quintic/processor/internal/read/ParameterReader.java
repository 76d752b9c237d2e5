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
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import javax.lang.model.element.Element;
import javax.lang.model.element.VariableElement;

/** Finds where each parameter's value comes from: a number, a formula or the steady state. */
record ParameterReader(
    Lineage lineage, Interpreter interpreter, Reporter reporter, FieldReader fields) {
  List<ParameterDef> read(List<TargetDef> targets) {
    List<Syntax> steady = lineage.setUp.bodies(List.of(SteadyState.class));
    Predicate<Entry> assignedAtRest = assignedBy(steady);
    // Only arrays need the methods to be run, for the values of their indices.
    if (fields.entries(Op.PARAMETER).stream()
        .anyMatch(assignedAtRest.and(entry -> !entry.indices().isEmpty()))) {
      Predicate<Entry> byRunning = reaches(Assignments.byRunning(interpreter, steady));
      assignedAtRest = assignedAtRest.and(byRunning.or(entry -> entry.indices().isEmpty()));
    }
    Predicate<Entry> assigned = assignedAtRest.or(assignedBy(besides(steady)));
    Predicate<Entry> assignedAnywhere = assignedBy(lineage.allBodies());
    Set<String> calibrated =
        lineage.classes.stream()
            .flatMap(type -> Arrays.stream(type.getAnnotationsByType(Calibrate.class)))
            .map(Calibrate::name)
            .collect(Collectors.toSet());
    Set<Element> settled = settled();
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
          && !assignedAnywhere.test(entry)
          && !targeted
          && !calibrated.contains(name)) {
        reporter.error(entry.element(), Message.UNSET_PARAMETER, name);
      }
      Source source =
          formula.isPresent()
              ? Source.FORMULA
              : targeted || assignedAtRest.test(entry) ? Source.STEADY_STATE : Source.GIVEN;
      parameters.add(
          new ParameterDef(
              entry.named(),
              source,
              formula.map(interpreter::atRest).orElse(null),
              formula.isPresent() && settled.contains(entry.element())));
    }
    refuseStaleParameters();
    return parameters;
  }

  /**
   * The fields whose initialisers see their sources at their last values: those come earlier, and
   * nothing that runs while the object is made can assign them.
   */
  private Set<Element> settled() {
    List<Syntax> all = new ArrayList<>(lineage.setUp.blocks());
    lineage.fields().forEach(field -> lineage.body(field).ifPresent(all::add));
    Set<Element> settled = new HashSet<>();
    Set<String> words = new HashSet<>();
    lineage.visit(all, node -> words.add(node.text()));
    if (words.contains(Syntax.THIS)) {
      return settled; // Any other code may then assign its fields.
    }
    Set<String> open = new HashSet<>(interpreter.symbols.keySet());
    Set<String> changed = new HashSet<>(lineage.fieldsOf(all, true));
    for (VariableElement field : lineage.fields()) {
      String key = lineage.bodies.qualifiedKey(field);
      Set<String> sources = lineage.fieldsOf(lineage.body(field).stream().toList(), false);
      if (Collections.disjoint(open, sources)
          && !changed.contains(key)
          && !lineage.setUp.mayChange(field)) {
        open.remove(key);
        settled.add(field);
      }
    }
    return settled;
  }

  private Predicate<Entry> assignedBy(List<Syntax> bodies) {
    return reaches(Assignments.byReading(interpreter, bodies));
  }

  private Predicate<Entry> reaches(Assignments assignments) {
    return entry ->
        assignments.reach(lineage.bodies.qualifiedKey(entry.element()), entry.indices());
  }

  /** The model's members other than these methods, those that they override, and their helpers. */
  private List<Syntax> besides(List<Syntax> methods) {
    Set<Syntax> reached = Collections.newSetFromMap(new IdentityHashMap<>());
    lineage.visit(methods, reached::add);
    lineage.visit(
        lineage.classes.stream()
            .flatMap(type -> type.getEnclosedElements().stream())
            .filter(member -> member.getAnnotation(SteadyState.class) != null)
            .flatMap(member -> lineage.body(member).stream())
            .toList(),
        reached::add);
    return lineage.allBodies().stream().filter(body -> !reached.contains(body)).toList();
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
    for (Syntax block : lineage.setUp.blocks()) {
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
