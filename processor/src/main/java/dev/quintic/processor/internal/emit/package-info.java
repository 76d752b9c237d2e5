/** Writes a model's classes with JavaPoet. */
@NullMarked
package dev.quintic.processor.internal.emit;

import org.jspecify.annotations.NullMarked;
