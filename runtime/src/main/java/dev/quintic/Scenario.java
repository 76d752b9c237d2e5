package dev.quintic;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a method that takes a {@link Changes} and describes a perfect-foresight experiment on it.
 * The method sees the parameters, and the variables at the initial steady state.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface Scenario {
  /** The name on the command line, where it differs from the method's name. */
  String name() default "";

  /** The number of periods to solve. */
  int periods() default 200;

  /**
   * False for a path that need not start or end at a steady state, as in a growing economy. None is
   * then searched for, and the method gives every variable its initial and its terminal level.
   */
  boolean steady() default true;
}
