package dev.quintic.processor.read;

import dev.quintic.processor.syntax.Bodies;
import dev.quintic.processor.syntax.Syntax;
import dev.quintic.processor.syntax.Syntax.Kind;
import java.lang.annotation.Annotation;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Elements;
import org.jspecify.annotations.Nullable;

/** A model class with its superclasses, the most basic first: its members, and what they use. */
public final class Lineage {
  final Bodies bodies;
  final TypeElement model;
  final List<TypeElement> classes = new ArrayList<>();
  private final Elements elements;
  private @Nullable Set<String> reached;

  /** Collects the superclasses. */
  public Lineage(TypeElement model, Bodies bodies, Elements elements) {
    this.model = model;
    this.bodies = bodies;
    this.elements = elements;
    for (TypeElement type = model;
        type.getSuperclass() instanceof DeclaredType parent;
        type = (TypeElement) parent.asElement()) {
      classes.add(0, type);
    }
  }

  /** The model and its superclasses, the most basic first. */
  public List<TypeElement> classes() {
    return List.copyOf(classes);
  }

  /** The model. */
  public TypeElement model() {
    return model;
  }

  /** Whether a class is a superclass, or one whose methods or fields the model reaches. */
  public boolean uses(TypeElement type) {
    if (reached == null) {
      reached =
          reach(allBodies(), false, true).stream()
              .map(key -> key.substring(0, key.indexOf('#')))
              .collect(Collectors.toSet());
    }
    return classes.contains(type) || reached.contains(name(type));
  }

  private static String name(TypeElement type) {
    return type.getQualifiedName().toString();
  }

  /** The classes with annotated members whose bodies are in a library that did not store them. */
  List<TypeElement> unreadable() {
    return classes.stream()
        .filter(type -> bodies.of(name(type)).isEmpty())
        .filter(type -> type.getEnclosedElements().stream().anyMatch(Lineage::hasRole))
        .toList();
  }

  /** Whether an element carries one of Quintic's annotations. */
  public static boolean hasRole(Element element) {
    return element.getAnnotationMirrors().stream()
        .anyMatch(a -> a.getAnnotationType().toString().matches("dev\\.quintic\\.[A-Z].*"));
  }

  /** The members in declared order, which a class file need not keep. */
  private List<Element> members(TypeElement type) {
    List<String> order = List.copyOf(bodies.of(name(type)).orElse(Map.of()).keySet());
    Map<String, Integer> position = new HashMap<>();
    order.forEach(key -> position.put(key, position.size()));
    return type.getEnclosedElements().stream()
        .sorted(Comparator.comparingInt(member -> position.getOrDefault(bodies.key(member), -1)))
        .map(Element.class::cast)
        .toList();
  }

  List<VariableElement> fields() {
    return classes.stream()
        .flatMap(type -> ElementFilter.fieldsIn(members(type)).stream())
        .toList();
  }

  /**
   * The methods with one of these annotations. An annotated override takes its original's place.
   */
  List<ExecutableElement> methods(List<Class<? extends Annotation>> annotations) {
    Map<String, ExecutableElement> byKey = new LinkedHashMap<>();
    for (TypeElement type : classes) {
      for (ExecutableElement method : ElementFilter.methodsIn(members(type))) {
        if (annotations.stream().anyMatch(annotation -> method.getAnnotation(annotation) != null)) {
          byKey.put(bodies.key(method), method);
        }
      }
    }
    return List.copyOf(byKey.values());
  }

  Optional<ExecutableElement> functionNamed(String name) {
    return classes.stream()
        .flatMap(type -> ElementFilter.methodsIn(type.getEnclosedElements()).stream())
        .filter(
            method ->
                bodies.key(method).equals(name + "(double)")
                    && method.getReturnType().toString().equals("double"))
        .reduce((basic, derived) -> derived);
  }

  Optional<Syntax> body(Element member) {
    return bodies
        .member(String.valueOf(member.getEnclosingElement()), bodies.key(member))
        .filter(body -> body.kind() != Kind.EMPTY);
  }

  /** The body that a call runs. */
  Optional<Syntax> method(Syntax call) {
    for (int i = classes.size() - 1; i >= 0 && call.kind() == Kind.VIRTUAL_CALL; i--) {
      Optional<Syntax> override = bodies.member(name(classes.get(i)), call.member());
      if (override.isPresent()) {
        return override;
      }
    }
    return bodies.member(call.owner(), call.member());
  }

  /** The body that runs for an annotated method, which an override may have replaced. */
  Optional<Syntax> effectiveBody(ExecutableElement method) {
    return method(
        new Syntax(
            overridable(method) ? Kind.VIRTUAL_CALL : Kind.CALL,
            bodies.qualifiedKey(method),
            false,
            List.of(),
            null));
  }

  static boolean overridable(ExecutableElement method) {
    return !method.getModifiers().contains(Modifier.PRIVATE)
        && !method.getModifiers().contains(Modifier.STATIC);
  }

  /** The initialiser of a final field whose elements nothing assigns. */
  Optional<Syntax> constantInitialiser(Syntax field) {
    TypeElement owner = elements.getTypeElement(field.owner());
    if (owner == null) {
      return Optional.empty();
    }
    List<Syntax> users = new ArrayList<>(allBodies());
    users.addAll(bodies.of(field.owner()).orElse(Map.of()).values());
    return ElementFilter.fieldsIn(owner.getEnclosedElements()).stream()
        .filter(
            f ->
                f.getSimpleName().contentEquals(field.member())
                    && f.getModifiers().contains(Modifier.FINAL))
        .filter(f -> !fieldsOf(users, true).contains(field.text()))
        .findFirst()
        .flatMap(this::body);
  }

  List<Syntax> allBodies() {
    return classes.stream()
        .flatMap(type -> bodies.of(name(type)).orElse(Map.of()).values().stream())
        .toList();
  }

  /** The fields that these bodies, or the methods that they call, mention or assign. */
  Set<String> fieldsOf(List<Syntax> roots, boolean assignedOnly) {
    return reach(roots, assignedOnly, false);
  }

  private Set<String> reach(List<Syntax> roots, boolean assignedOnly, boolean withMethods) {
    Set<String> fields = new HashSet<>();
    Set<String> called = new HashSet<>();
    Deque<Syntax> pending = new ArrayDeque<>(roots);
    while (!pending.isEmpty()) {
      pending
          .remove()
          .walk(
              node -> {
                node.assignedField().ifPresent(field -> fields.add(field.text()));
                if (node.kind() == Kind.FIELD && !assignedOnly) {
                  fields.add(node.text());
                } else if ((node.kind() == Kind.CALL || node.kind() == Kind.VIRTUAL_CALL)
                    && called.add(node.kind() + node.text())) {
                  method(node).ifPresent(pending::add);
                  if (withMethods) {
                    fields.add(node.text());
                  }
                }
              });
    }
    return fields;
  }
}
