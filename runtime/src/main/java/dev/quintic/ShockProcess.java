package dev.quintic;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks an exogenous law written one period ahead, as in {@code eq(lead(z), rho * z + lead(e))}.
 * Unlike an {@link Equation} it holds exactly, and not only in expectation.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface ShockProcess {
  /** The name in messages and results, where it differs from the method's name. */
  String name() default "";
}
