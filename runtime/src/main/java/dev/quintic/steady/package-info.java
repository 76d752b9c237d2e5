/** The deterministic steady state: found by formula or by search, and always verified. */
@NullMarked
package dev.quintic.steady;

import org.jspecify.annotations.NullMarked;
