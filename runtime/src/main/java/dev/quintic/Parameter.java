package dev.quintic;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a {@code double} field, or an array of them, as a parameter. A parameter whose value is
 * written in terms of other parameters is derived: it follows them whenever they change.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.FIELD)
public @interface Parameter {
  /** The name in results and on the command line, where it differs from the Java name. */
  String name() default "";

  /** A description for tables and charts. */
  String label() default "";

  /** The symbol in typeset equations, as LaTeX without dollar signs. */
  String latex() default "";
}
