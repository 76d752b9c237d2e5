package dev.quintic;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a {@code double} field, or an array of them, as an innovation: mean zero, independent over
 * time, and normal unless a {@link ShockDistribution} method says otherwise.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.FIELD)
public @interface Shock {
  /** The name in results and on the command line, where it differs from the Java name. */
  String name() default "";

  /** A description for tables and charts. */
  String label() default "";

  /** The symbol in typeset equations, as LaTeX without dollar signs. */
  String latex() default "";

  /** The standard deviation. */
  double std() default 1;
}
