package dev.quintic;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a method without arguments as a derived series: an expression in current and past variables
 * that is reported and observed like a variable, without being an unknown.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface Series {
  /** The name in results and on the command line, where it differs from the Java name. */
  String name() default "";

  /** A description for tables and charts. */
  String label() default "";

  /** The symbol in typeset equations, as LaTeX without dollar signs. */
  String latex() default "";

  /**
   * For a model with a stochastic trend: the variable that is the trend's growth factor, A(t) /
   * A(t-1). Responses and moments are then those of the rebuilt level A(t-1)^trendPower v(t).
   */
  String trend() default "";

  /** The power of the trend by which this quantity is divided. */
  double trendPower() default 1;
}
