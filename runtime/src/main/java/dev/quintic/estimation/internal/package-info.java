/** What every estimator shares: its annotations, solutions at θ, and a journal of evaluations. */
@NullMarked
package dev.quintic.estimation.internal;

import org.jspecify.annotations.NullMarked;
