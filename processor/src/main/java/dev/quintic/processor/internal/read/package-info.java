/** From an annotated class to its equations as formulas. */
@NullMarked
package dev.quintic.processor.internal.read;

import org.jspecify.annotations.NullMarked;
