/** The equations, with every name resolved and the trends taken out. */
@NullMarked
package dev.quintic.dynare.internal.model;

import org.jspecify.annotations.NullMarked;
