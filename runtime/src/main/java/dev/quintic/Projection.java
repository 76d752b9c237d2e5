package dev.quintic;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Sets how this model is solved by projection. */
@Documented
@Inherited
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface Projection {
  /** The kind of polynomial. */
  Basis basis() default Basis.CHEBYSHEV;

  /** The kind of grid. */
  Grid grid() default Grid.AUTOMATIC;

  /** The total degree, or the Smolyak level; 0 means 4 on a tensor grid and 2 on a Smolyak grid. */
  int degree() default 0;

  /** The points per state of a tensor grid; 0 means the degree plus 2. */
  int points() default 0;

  /** The Gauss-Hermite nodes per shock. */
  int nodes() default 5;

  /** Half the width of the grid, in unconditional standard deviations. */
  double deviations() default 3;

  /** Half the width of the grid as a share of the steady state; 0 leaves it to the deviations. */
  double width() default 0;

  /** The levels between which single states lie. */
  Range[] ranges() default {};

  /** The variables that get a polynomial. The others follow from equations without expectations. */
  Approximate[] approximate() default {};

  /** The kinds of polynomial. */
  enum Basis {
    /** Powers of the centred states, up to a total degree. */
    COMPLETE,
    /** Products of Chebyshev polynomials: up to a total degree, or Smolyak's on his grid. */
    CHEBYSHEV
  }

  /** The kinds of grid. */
  enum Grid {
    /** A tensor grid for up to three states, and a Smolyak grid for more. */
    AUTOMATIC,
    /** Every combination of Chebyshev nodes. */
    TENSOR,
    /** Every combination of evenly spaced levels. */
    EVEN,
    /** Smolyak's sparse grid. */
    SMOLYAK
  }

  /** The levels between which a state lies. */
  @Documented
  @Retention(RetentionPolicy.RUNTIME)
  @Target({})
  @interface Range {
    /** The state. */
    String state();

    /** Its lowest level. */
    double lower();

    /** Its highest level. */
    double upper();
  }

  /** A variable that is a transform of a polynomial. */
  @Documented
  @Retention(RetentionPolicy.RUNTIME)
  @Target({})
  @interface Approximate {
    /** The variable. */
    String variable();

    /** Level, log or logistic; {@code CUSTOM} stands for the variable's own transform. */
    Transform transform() default Transform.CUSTOM;

    /** The lower bound of a logistic. */
    double lower() default 0;

    /** The upper bound of a logistic. */
    double upper() default 1;
  }
}
