/** Matches targets to a source of model moments under some weights. Start at {@link StepSearch}. */
@NullMarked
package dev.quintic.estimation.internal.moments;

import org.jspecify.annotations.NullMarked;
