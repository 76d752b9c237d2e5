/** The comparison of methods. This is no API. */
@NullMarked
package dev.quintic.simulation.internal;

import org.jspecify.annotations.NullMarked;
