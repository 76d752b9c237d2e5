package dev.quintic;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a class as a model. Its subclasses are models too. An abstract class holds shared parts and
 * gets no code of its own.
 */
@Documented
@Inherited
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface Model {
  /** The highest order of perturbation to compile, from 1 to 5. */
  int order() default 2;

  /** A title for reports. */
  String label() default "";

  /**
   * Shifts the mean of each linear exogenous process z so that E exp(z) is free of its variance.
   */
  boolean meanPreservingSpread() default false;

  /** The largest residual that a steady state may leave. */
  double steadyTolerance() default 1e-9;

  /** The largest modulus at which a root counts as stable. It is Dynare's {@code qz_criterium}. */
  double stabilityThreshold() default 1 + 1e-6;
}
