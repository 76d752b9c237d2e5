/** Source text: its decoding, its places, and the limits on its size. */
@NullMarked
package dev.quintic.dynare.internal.text;

import org.jspecify.annotations.NullMarked;
