/** Reads expanded text into declarations, equations and statements. Nothing is evaluated here. */
@NullMarked
package dev.quintic.dynare.internal.syntax;

import org.jspecify.annotations.NullMarked;
