/** The canonical form of a model, and its derivatives on one shared graph. */
@NullMarked
package dev.quintic.processor.internal.symbolic;

import org.jspecify.annotations.NullMarked;
