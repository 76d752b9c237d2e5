/** A compiled model, its parameter values and the distribution of its shocks. */
@NullMarked
package dev.quintic.model;

import org.jspecify.annotations.NullMarked;
