/** Runs a file's statements in order, and keeps the values that its commands see. */
@NullMarked
package dev.quintic.dynare.internal.script;

import org.jspecify.annotations.NullMarked;
