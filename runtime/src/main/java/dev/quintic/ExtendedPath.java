package dev.quintic;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Sets how this model's paths are solved, under the extended path and under perfect foresight. */
@Documented
@Inherited
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface ExtendedPath {
  /** The shortest horizon. */
  int horizonMin() default 50;

  /** The longest horizon. */
  int horizonMax() default 200;

  /** The horizon ends where the perturbation path is this close to the steady state. */
  double distance() default 1e-3;

  /** The order of the first guess and terminal rule; 0 means 4, or the compiled order if lower. */
  int startOrder() default 0;

  /** The iteration tried first. */
  PathSolver solver() default PathSolver.NEWTON;

  /** Whether Levenberg-Marquardt, and then continuation, take over when the solver fails. */
  boolean fallback() default true;

  /** How each iteration's linear system is solved. */
  LinearStep linearStep() default LinearStep.BLOCK;

  /** The largest unit-free residual of a solved path. */
  double tolerance() default 1e-6;

  /** The most iterations on one path. */
  int iterations() default 10_000;

  /** No path is solved where the perturbation's unit-free residuals are below this; 0 is off. */
  double shortcut() default 1e-4;

  /** Whether linear exogenous processes are computed ahead, instead of being unknowns. */
  boolean concentrate() default true;
}
