package dev.quintic.processor.internal.read;

import dev.quintic.Equation;
import dev.quintic.Scenario;
import dev.quintic.Series;
import dev.quintic.ShockDistribution;
import dev.quintic.ShockProcess;
import dev.quintic.SteadyState;
import dev.quintic.SteadyTarget;
import dev.quintic.processor.internal.syntax.Syntax;
import dev.quintic.processor.internal.syntax.Syntax.Kind;
import dev.quintic.processor.internal.syntax.Type;
import java.lang.annotation.Annotation;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.Modifier;

/** The code of a model that the JVM runs itself, by qualified keys, and its order. */
final class SetUp {
  static final String CONSTRUCTOR = "<init>()";

  private final Lineage lineage;
  private final Map<String, Map<String, Syntax>> known = new HashMap<>();

  SetUp(Lineage lineage) {
    this.lineage = lineage;
  }

  /** The initialisers, blocks and constructors that run with a field's initialiser, in order. */
  Map<String, Syntax> with(Element field) {
    boolean isStatic = field.getModifiers().contains(Modifier.STATIC);
    List<String> owners =
        isStatic ? List.of(String.valueOf(field.getEnclosingElement())) : lineage.names();
    return known.computeIfAbsent(isStatic + " " + owners, unused -> steps(owners, isStatic));
  }

  private Map<String, Syntax> steps(List<String> owners, boolean isStatic) {
    Map<String, Syntax> steps = new LinkedHashMap<>();
    for (String owner : owners) {
      Map<String, Syntax> constructors = new LinkedHashMap<>();
      members(owner)
          .forEach(
              (key, body) -> {
                if (key.contains("#<init>") && !isStatic) {
                  constructors.put(key, body);
                } else if (!isMethod(key) && isStatic(key) == isStatic) {
                  steps.put(key, body);
                }
              });
      steps.putAll(constructors);
    }
    return steps;
  }

  private boolean isStatic(String key) {
    return key.contains("#{static")
        || lineage.field(key).filter(f -> f.getModifiers().contains(Modifier.STATIC)).isPresent();
  }

  /** Whether the steps that run with a field's initialiser may change the array in it. */
  boolean mayChange(Element field) {
    String key = lineage.bodies.qualifiedKey(field);
    return !Type.of(field.asType()).isPrimitive()
        && new ArrayWrites(lineage, key, with(field)).in(with(field));
  }

  /** Whether a constructor surely runs, as it does where none passes arguments to another. */
  boolean runs(String constructor) {
    return constructor.endsWith(CONSTRUCTOR)
        && lineage.names().stream()
            .map(owner -> members(owner).get(owner + "#" + CONSTRUCTOR))
            .allMatch(body -> body != null && callsNoOther(body));
  }

  private static boolean callsNoOther(Syntax constructor) {
    return constructor.child(0).children().stream()
        .noneMatch(s -> s.isCall() && s.name().equals("<init>") && !s.children().isEmpty());
  }

  /**
   * All that may run outside the equations and reach a field: what sets up any class in use, the
   * methods that the runtime calls, opaque ones, and those that only other code can call.
   */
  Map<String, Syntax> aroundEquations(Element field) {
    Set<Syntax> inside = Collections.newSetFromMap(new IdentityHashMap<>());
    inside.addAll(
        bodies(List.of(Equation.class, ShockProcess.class, Series.class, SteadyTarget.class)));
    lineage.visit(
        lineage.allBodies(),
        node -> {
          if (node.isCall()) {
            lineage.method(node).ifPresent(inside::add);
          }
        });
    bodies(List.of(SteadyState.class, Scenario.class, ShockDistribution.class))
        .forEach(inside::remove);
    Set<String> near = new LinkedHashSet<>(lineage.names());
    near.add(String.valueOf(field.getEnclosingElement()));
    Map<String, Syntax> code = new LinkedHashMap<>();
    for (String owner : Stream.concat(near.stream(), lineage.reached().stream()).toList()) {
      members(owner)
          .forEach(
              (key, body) -> {
                boolean unread = key.contains("#<init>") || !inside.contains(body);
                if (!isMethod(key)
                    || body.kind() == Kind.OPAQUE
                    || (unread && near.contains(owner))) {
                  code.put(key, body);
                }
              });
    }
    return code;
  }

  /** The bodies that run for the methods with one of these annotations. */
  List<Syntax> bodies(List<Class<? extends Annotation>> roles) {
    return lineage.methods(roles).stream().flatMap(m -> lineage.effectiveBody(m).stream()).toList();
  }

  /** The constructors and initialiser blocks of the model's classes. */
  List<Syntax> blocks() {
    return lineage.names().stream()
        .flatMap(owner -> members(owner).entrySet().stream())
        .filter(member -> member.getKey().contains("#{") || member.getKey().contains("#<init>"))
        .map(Map.Entry::getValue)
        .toList();
  }

  private static boolean isMethod(String key) {
    return key.endsWith(")");
  }

  private Map<String, Syntax> members(String owner) {
    Map<String, Syntax> members = new LinkedHashMap<>();
    lineage.bodies.of(owner).orElse(Map.of()).forEach((k, v) -> members.put(owner + "#" + k, v));
    return members;
  }
}
