/** Method bodies as plain trees that can be stored beside a class, and read back from a library. */
@NullMarked
package dev.quintic.processor.internal.syntax;

import org.jspecify.annotations.NullMarked;
