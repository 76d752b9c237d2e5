/** From a model's variables to observed series, and the statistics of a sample. This is no API. */
@NullMarked
package dev.quintic.observation.internal;

import org.jspecify.annotations.NullMarked;
