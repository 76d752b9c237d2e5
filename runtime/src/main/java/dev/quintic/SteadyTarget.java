package dev.quintic;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a condition on the steady state, such as {@code eq(hours, 1.0 / 3)}, that is met by
 * choosing a parameter. The parameter's own value is the first guess.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface SteadyTarget {
  /** The parameter that is chosen. */
  String parameter();
}
