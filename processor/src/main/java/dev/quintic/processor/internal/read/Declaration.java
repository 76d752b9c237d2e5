package dev.quintic.processor.internal.read;

import dev.quintic.internal.spi.Description.Symbol;
import java.util.List;
import java.util.stream.Collectors;
import javax.lang.model.element.Element;

/** A field or method with a role, and the naming of the elements of its array. */
record Declaration(Element element, String name, String label, String latex) {
  Declaration {
    name = name.isEmpty() ? element.getSimpleName().toString() : name;
  }

  /** The element c[0] is named c1, and w[0][1] is w1_2. */
  String name(List<Integer> indices) {
    return name + counted(indices, "_");
  }

  Definition.Named named(List<Integer> indices) {
    String field =
        element.getSimpleName()
            + indices.stream().map(i -> "[" + i + "]").collect(Collectors.joining());
    boolean plain = indices.isEmpty();
    return new Definition.Named(
        new Symbol(
            name(indices),
            field,
            plain || label.isEmpty() ? label : label + " " + counted(indices, ","),
            plain || latex.isEmpty() ? latex : "{" + latex + "}_{" + counted(indices, ",") + "}"),
        element);
  }

  private static String counted(List<Integer> indices, String separator) {
    return indices.stream()
        .map(i -> Integer.toString(i + 1))
        .collect(Collectors.joining(separator));
  }
}
