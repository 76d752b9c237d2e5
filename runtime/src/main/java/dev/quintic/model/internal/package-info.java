/** Access to the user's class, and the user's formulas in messages. */
@NullMarked
package dev.quintic.model.internal;

import org.jspecify.annotations.NullMarked;
