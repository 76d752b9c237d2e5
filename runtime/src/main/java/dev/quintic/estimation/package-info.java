/** Estimation by the simulated method of moments, with its inference. */
@NullMarked
package dev.quintic.estimation;

import org.jspecify.annotations.NullMarked;
