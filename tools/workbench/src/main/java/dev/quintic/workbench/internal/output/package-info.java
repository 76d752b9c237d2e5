/** Tables, and their way to the terminal and to files. Nothing here is API. */
@NullMarked
package dev.quintic.workbench.internal.output;

import org.jspecify.annotations.NullMarked;
