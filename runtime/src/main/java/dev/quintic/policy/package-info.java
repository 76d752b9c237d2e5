/** The one interface behind which every solution method stands. */
@NullMarked
package dev.quintic.policy;

import org.jspecify.annotations.NullMarked;
