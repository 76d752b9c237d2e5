/** Bounded searches for the minimum of a function or of a sum of squares. */
@NullMarked
package dev.quintic.optimization;

import org.jspecify.annotations.NullMarked;
