/** Models and estimations to run, read and extend. */
@NullMarked
package dev.quintic.examples;

import org.jspecify.annotations.NullMarked;
