package dev.quintic.processor.internal.check;

import com.sun.source.util.Trees;
import dev.quintic.Changes;
import dev.quintic.Equation;
import dev.quintic.Innovations;
import dev.quintic.Model;
import dev.quintic.Opaque;
import dev.quintic.Scenario;
import dev.quintic.ShockDistribution;
import dev.quintic.SteadyState;
import dev.quintic.processor.internal.read.Lineage;
import dev.quintic.processor.internal.report.Diagnostics;
import dev.quintic.processor.internal.report.Message;
import java.lang.annotation.Annotation;
import java.util.List;
import java.util.Objects;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.NestingKind;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;

/** Checks what the runtime assumes when it creates a model and calls its methods. */
public final class ClassChecks {
  private ClassChecks() {}

  /** Checks a class of this compilation, whether or not it is a model. */
  public static void run(TypeElement type, Trees trees, Diagnostics diagnostics) {
    new IntegerDivision(trees, diagnostics).scan(Objects.requireNonNull(trees.getPath(type)), null);
    List<ExecutableElement> methods = ElementFilter.methodsIn(type.getEnclosedElements());
    for (ExecutableElement method : methods) {
      if (type.getKind().isInterface()
          && Lineage.hasRole(method)
          && method.getAnnotation(Opaque.class) == null) {
        diagnostics.warning(method, Message.IN_INTERFACE, method.getSimpleName());
      }
      List<String> parameters =
          method.getParameters().stream().map(p -> p.asType().toString()).toList();
      require(method, SteadyState.class, parameters.isEmpty(), "take no arguments", diagnostics);
      require(
          method,
          ShockDistribution.class,
          parameters.equals(List.of(Innovations.class.getName())),
          "take one argument, an Innovations",
          diagnostics);
      require(
          method,
          Scenario.class,
          parameters.equals(List.of(Changes.class.getName())),
          "take one argument, a Changes",
          diagnostics);
      require(
          method,
          Opaque.class,
          method.getModifiers().contains(Modifier.STATIC)
              && !parameters.isEmpty()
              && parameters.stream().allMatch("double"::equals)
              && method.getReturnType().toString().equals("double"),
          "be static, take doubles and return a double. Pass the parameters that it needs as"
              + " arguments",
          diagnostics);
    }
    if (type.getModifiers().contains(Modifier.ABSTRACT)) {
      return;
    }
    Model model = type.getAnnotation(Model.class);
    if (model != null) {
      checkModel(type, model, diagnostics);
    } else if (methods.stream().anyMatch(method -> method.getAnnotation(Equation.class) != null)) {
      diagnostics.warning(type, Message.NOT_A_MODEL, type.getSimpleName());
    }
  }

  private static void require(
      ExecutableElement method,
      Class<? extends Annotation> role,
      boolean holds,
      String shape,
      Diagnostics diagnostics) {
    if (!holds && method.getAnnotation(role) != null) {
      diagnostics.error(
          method, Message.METHOD_SHAPE.text(role.getSimpleName(), method.getSimpleName(), shape));
    }
  }

  private static void checkModel(TypeElement type, Model model, Diagnostics diagnostics) {
    if (model.order() < 1 || model.order() > 5) {
      diagnostics.error(type, Message.ORDER_RANGE.text(model.order()));
    }
    boolean nested = type.getNestingKind() != NestingKind.TOP_LEVEL;
    if (nested
        && (!type.getModifiers().contains(Modifier.STATIC)
            || type.getModifiers().contains(Modifier.PRIVATE))) {
      diagnostics.error(
          type,
          Message.MODEL_CLASS.text(
              type.getSimpleName(), "a model inside another class must be static and not private"));
    } else if (ElementFilter.constructorsIn(type.getEnclosedElements()).stream()
        .noneMatch(c -> c.getParameters().isEmpty())) {
      diagnostics.error(
          type,
          Message.MODEL_CLASS.text(
              type.getSimpleName(), "it needs a constructor without arguments"));
    }
  }
}
