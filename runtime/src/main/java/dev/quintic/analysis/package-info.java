/** What a solved model says: impulse responses, moments, and comparisons with data. */
@NullMarked
package dev.quintic.analysis;

import org.jspecify.annotations.NullMarked;
