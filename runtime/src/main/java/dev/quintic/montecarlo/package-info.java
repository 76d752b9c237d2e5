/** Studies of an estimator on simulated data, and the parametric bootstrap. */
@NullMarked
package dev.quintic.montecarlo;

import org.jspecify.annotations.NullMarked;
