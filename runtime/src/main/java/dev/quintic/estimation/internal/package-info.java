/** Reads the estimation annotations, at run time and at compile time alike. */
@NullMarked
package dev.quintic.estimation.internal;

import org.jspecify.annotations.NullMarked;
