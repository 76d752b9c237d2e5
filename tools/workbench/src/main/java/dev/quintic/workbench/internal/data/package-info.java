/** Reads CSV, TSV and xlsx files as people save them: data, shocks and scenarios alike. */
@NullMarked
package dev.quintic.workbench.internal.data;

import org.jspecify.annotations.NullMarked;
