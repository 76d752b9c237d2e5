/** The quintic command: it finds or compiles a model, and hands it to the workbench. */
@NullMarked
package dev.quintic.cli;

import org.jspecify.annotations.NullMarked;
