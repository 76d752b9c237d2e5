/** Global solutions: polynomials in the states, fitted to the equations on a grid. */
@NullMarked
package dev.quintic.projection;

import org.jspecify.annotations.NullMarked;
