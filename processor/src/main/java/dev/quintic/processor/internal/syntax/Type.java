package dev.quintic.processor.internal.syntax;

import java.util.Map;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/**
 * The Java type of an expression, as far as its value depends on it. A box counts as its content.
 */
public enum Type {
  BOOLEAN,
  BYTE,
  SHORT,
  CHAR,
  INT,
  LONG,
  FLOAT,
  DOUBLE,
  /** An array of a primitive type. */
  ROW,
  /** Any other object, or no value. */
  OTHER,
  /** Anything but float and double. The first version of the stored bodies says no more. */
  UNKNOWN;

  private static final Map<String, Type> BOXES =
      Map.of(
          "java.lang.Boolean", BOOLEAN,
          "java.lang.Byte", BYTE,
          "java.lang.Short", SHORT,
          "java.lang.Character", CHAR,
          "java.lang.Integer", INT,
          "java.lang.Long", LONG,
          "java.lang.Float", FLOAT,
          "java.lang.Double", DOUBLE);

  /** The type that stands for one of the compiler's. */
  public static Type of(@Nullable TypeMirror type) {
    if (type == null) {
      return OTHER;
    }
    return switch (type.getKind()) {
      case ARRAY -> ((ArrayType) type).getComponentType().getKind().isPrimitive() ? ROW : OTHER;
      case DECLARED ->
          BOXES.getOrDefault(
              ((TypeElement) ((DeclaredType) type).asElement()).getQualifiedName().toString(),
              OTHER);
      default -> type.getKind().isPrimitive() ? valueOf(type.getKind().name()) : OTHER;
    };
  }

  /** Whether this is a number or a boolean. */
  public boolean isPrimitive() {
    return this != ROW && this != OTHER && this != UNKNOWN;
  }

  /** The type in which Java computes with operands of this type and another (JLS 5.6). */
  public Type promotedWith(Type other) {
    if (this == DOUBLE || other == DOUBLE) {
      return DOUBLE;
    } else if (this == BOOLEAN || other == BOOLEAN) {
      return BOOLEAN;
    } else if (!isPrimitive() || !other.isPrimitive()) {
      return UNKNOWN;
    } else if (this == FLOAT || other == FLOAT) {
      return FLOAT;
    }
    return this == LONG || other == LONG ? LONG : INT;
  }
}
