/** The stacked equations of a path, their solvers, and the extended path. This is no API. */
@NullMarked
package dev.quintic.paths.internal;

import org.jspecify.annotations.NullMarked;
