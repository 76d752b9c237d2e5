/** Dynare's macro language, which rewrites the text before anything else reads it. */
@NullMarked
package dev.quintic.dynare.internal.macro;

import org.jspecify.annotations.NullMarked;
