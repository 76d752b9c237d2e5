/**
 * Writes a model as annotated Java. Users' text enters it only as a number, a name or quoted text.
 */
@NullMarked
package dev.quintic.dynare.internal.writer;

import org.jspecify.annotations.NullMarked;
