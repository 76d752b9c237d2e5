/** One class per command, each a thin layer on the runtime. Nothing here is API. */
@NullMarked
package dev.quintic.workbench.internal.commands;

import org.jspecify.annotations.NullMarked;
