/** The annotation processor: read, check, differentiate, emit. Nothing here is API. */
@NullMarked
package dev.quintic.processor;

import org.jspecify.annotations.NullMarked;
