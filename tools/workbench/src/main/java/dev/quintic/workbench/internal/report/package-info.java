/** Charts, typeset equations and the report. They load only when asked for. Nothing here is API. */
@NullMarked
package dev.quintic.workbench.internal.report;

import org.jspecify.annotations.NullMarked;
