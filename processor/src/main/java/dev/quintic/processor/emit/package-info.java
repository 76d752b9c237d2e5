/** Writes a model's classes with JavaPoet. */
@NullMarked
package dev.quintic.processor.emit;

import org.jspecify.annotations.NullMarked;
