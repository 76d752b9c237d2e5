/** A steady state as solvers use it. This is no API. */
@NullMarked
package dev.quintic.steady.internal;

import org.jspecify.annotations.NullMarked;
