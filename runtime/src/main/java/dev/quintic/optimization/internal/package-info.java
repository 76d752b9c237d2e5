/** The algorithms of a search, and its threads. This is no API. */
@NullMarked
package dev.quintic.optimization.internal;

import org.jspecify.annotations.NullMarked;
