package dev.quintic;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a method that assigns steady-state levels to variables, and may set parameters. It may hold
 * any Java. Variables that it leaves out are found numerically, and the result is always verified.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface SteadyState {
  /** True if the values are only first guesses for the numerical search. */
  boolean guess() default false;
}
