/** The commands on a .mod file: its own, carried out in order, and its import as Java. */
@NullMarked
package dev.quintic.dynare.internal.run;

import org.jspecify.annotations.NullMarked;
