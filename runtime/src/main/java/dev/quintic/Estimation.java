package dev.quintic;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a model for estimation by the simulated method of moments. {@link Estimate} names the
 * parameters and {@link Observe} the series.
 */
@Documented
@Inherited
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface Estimation {
  /** The CSV, TSV or xlsx file: a resource, or a path from the model file or the working folder. */
  String data() default "";

  /** The sheet of an xlsx file. */
  String sheet() default "";

  /** The cells to read, header included, such as B3:E205. */
  String range() default "";

  /** The first date to use, such as 1984Q1. */
  String sampleStart() default "";

  /** The last date to use. */
  String sampleEnd() default "";

  /** In place of a file: simulate data with this T at the model's own parameter values. */
  int simulatedPeriods() default 0;

  /** How the model is solved at each parameter vector. */
  SolutionMethod method() default SolutionMethod.PRUNED;

  /** The order of that solution; 0 means the one that other commands use. */
  int order() default 0;

  /** The form of the next three groups of moments. {@code CORRELATIONS} is the more reliable. */
  MomentSet momentSet() default MomentSet.PRODUCTS;

  /** Whether to match the mean of each series that is neither demeaned nor detrended. */
  boolean means() default true;

  /** Whether to match the product of every pair of series, squares included. */
  boolean products() default true;

  /** The lags at which to match each series' product with itself. */
  int[] lags() default {1, 5};

  /** Moments to leave out of those three groups, such as {@code "output*investment"}. */
  String[] omit() default {};

  /** Moments to add to them, such as {@code "output*hours(-1)"} or {@code "skewness(output)"}. */
  String[] add() default {};

  /** The whole list of moments, such as {@code "std(c)/std(y)"}, in place of the groups. */
  String[] moments() default {};

  /** The length of the one simulated path, as a multiple of the data's. */
  double tau() default 5;

  /** In place of one long path: this many paths as long as the data. */
  int paths() default 0;

  /** The periods dropped at the start of each path. */
  int burnIn() default 100;

  /** The weights of each step. */
  Weights[] weights() default {Weights.DIAGONAL, Weights.OPTIMAL};

  /** For {@link Weights#GIVEN}: the matrix row by row, or only its diagonal. */
  double[] weightMatrix() default {};

  /** The most repeats of the last step, which end once the estimates settle. */
  int iterate() default 0;

  /**
   * How the moments' covariance is found. {@code SIMULATED} is the more reliable; it takes τ paths
   * as long as the data, and optimal weights twice.
   */
  MomentCovariance covariance() default MomentCovariance.NEWEY_WEST;

  /** Where the moments' Newey-West covariance is centred after the first step. */
  Centring centring() default Centring.MODEL;

  /** The lags of the Newey-West covariance. */
  int neweyWestLags() default 20;

  /** The search. */
  Optimizer optimizer() default Optimizer.LEVENBERG_MARQUARDT;

  /** How often each search starts anew from its best point. */
  int restarts() default 2;

  /** The number of starting points: the given one, and seeded random ones within bounds. */
  int starts() default 1;

  /** The most evaluations of one run of the search. */
  int evaluations() default 5000;

  /** A run ends when the objective, or the point, changes by less than this share. */
  double tolerance() default 1e-6;

  /** The points in a generation of CMA-ES, or in the swarm. */
  int population() default 50;

  /** The seed of the shocks and of the search. */
  long seed() default 1;
}
