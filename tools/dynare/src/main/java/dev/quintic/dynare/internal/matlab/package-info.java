/**
 * Evaluates the small part of MATLAB that calibrations use. It reads no file and starts no program.
 */
@NullMarked
package dev.quintic.dynare.internal.matlab;

import org.jspecify.annotations.NullMarked;
