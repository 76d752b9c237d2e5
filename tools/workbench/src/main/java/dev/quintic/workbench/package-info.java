/** The commands, as a generated main and the quintic command run them. */
@NullMarked
package dev.quintic.workbench;

import org.jspecify.annotations.NullMarked;
