package dev.quintic;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a method without arguments as an equation, which holds in expectation at date t. It returns
 * {@link Quintic#eq eq(left, right)}, or an array of them. A method that overrides it replaces it.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface Equation {
  /** The name in messages and results, where it differs from the method's name. */
  String name() default "";
}
