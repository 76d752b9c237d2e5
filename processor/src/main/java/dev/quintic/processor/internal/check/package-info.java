/** The checks of a model that need no numbers. */
@NullMarked
package dev.quintic.processor.internal.check;

import org.jspecify.annotations.NullMarked;
