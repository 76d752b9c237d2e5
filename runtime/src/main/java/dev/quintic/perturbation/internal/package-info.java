/** The algebra of perturbation, and its steppers. This is no API. */
@NullMarked
package dev.quintic.perturbation.internal;

import org.jspecify.annotations.NullMarked;
