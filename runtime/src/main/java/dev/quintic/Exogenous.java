package dev.quintic;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a {@code double} field, or an array of them, as a deterministic exogenous variable, such as
 * a tax rate. It stays at the field's value, except where a {@link Scenario} gives it a path.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.FIELD)
public @interface Exogenous {
  /** The name in results and on the command line, where it differs from the Java name. */
  String name() default "";

  /** A description for tables and charts. */
  String label() default "";

  /** The symbol in typeset equations, as LaTeX without dollar signs. */
  String latex() default "";
}
