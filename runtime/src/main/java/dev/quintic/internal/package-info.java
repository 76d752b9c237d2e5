/** Helpers shared by Quintic's own modules. No package named internal is part of the API. */
@NullMarked
package dev.quintic.internal;

import org.jspecify.annotations.NullMarked;
