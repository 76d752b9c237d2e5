/** Taylor approximations of orders 1 to 5 around the steady state, plain and pruned. */
@NullMarked
package dev.quintic.perturbation;

import org.jspecify.annotations.NullMarked;
