/** Takes a Dynare file to annotated Java. Nothing in or below this package is public API. */
@NullMarked
package dev.quintic.dynare.internal;

import org.jspecify.annotations.NullMarked;
