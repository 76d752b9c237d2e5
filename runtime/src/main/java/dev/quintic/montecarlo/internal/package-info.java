/** The sampling figures of a study. This is no API. */
@NullMarked
package dev.quintic.montecarlo.internal;

import org.jspecify.annotations.NullMarked;
