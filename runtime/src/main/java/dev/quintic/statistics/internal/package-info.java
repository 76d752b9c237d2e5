/** Sums over samples. This is no API. */
@NullMarked
package dev.quintic.statistics.internal;

import org.jspecify.annotations.NullMarked;
