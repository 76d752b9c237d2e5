/** What follows the search: standard errors, intervals, the test of fit and warnings. */
@NullMarked
package dev.quintic.estimation.internal.inference;

import org.jspecify.annotations.NullMarked;
