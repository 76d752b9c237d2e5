/** Collocation, and the policy that it gives. This is no API. */
@NullMarked
package dev.quintic.projection.internal;

import org.jspecify.annotations.NullMarked;
