/** Filters and long-run variances of time series. */
@NullMarked
package dev.quintic.statistics;

import org.jspecify.annotations.NullMarked;
