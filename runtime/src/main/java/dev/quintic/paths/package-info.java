/** Paths of the exact equations: perfect foresight, the extended path and extended perturbation. */
@NullMarked
package dev.quintic.paths;

import org.jspecify.annotations.NullMarked;
