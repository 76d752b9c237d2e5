package dev.quintic;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a {@code double} field, or an array of them, as an endogenous variable. A value given to
 * the field is the first guess of its steady state. The elements of an array {@code c} are named
 * c1, c2, and so on.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.FIELD)
public @interface Variable {
  /** The name in results and on the command line, where it differs from the Java name. */
  String name() default "";

  /** A description for tables and charts. */
  String label() default "";

  /** The symbol in typeset equations, as LaTeX without dollar signs. */
  String latex() default "";

  /** The units in which the solution is approximated. Equations are always written in levels. */
  Transform transform() default Transform.LEVEL;

  /** True for a stock dated at the start of the period, so that {@code lead(k)} is chosen today. */
  boolean predetermined() default false;

  /** The lower bound of the steady-state search, and of a logistic transform (0 unless given). */
  double lower() default Double.NEGATIVE_INFINITY;

  /** The upper bound of the steady-state search, and of a logistic transform (1 unless given). */
  double upper() default Double.POSITIVE_INFINITY;

  /** For a custom transform: the model's method that takes the level to the transformed value. */
  String fromLevel() default "";

  /** For a custom transform: the model's method that takes the transformed value to the level. */
  String toLevel() default "";

  /**
   * For a model with a stochastic trend: the variable that is the trend's growth factor, A(t) /
   * A(t-1). Responses and moments are then those of the rebuilt level A(t-1)^trendPower v(t).
   */
  String trend() default "";

  /** The power of the trend by which this quantity is divided. */
  double trendPower() default 1;
}
