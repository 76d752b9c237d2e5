/** Timings. They run from the root of a checkout, through tools/benchmarks/run. */
@NullMarked
package dev.quintic.benchmarks;

import org.jspecify.annotations.NullMarked;
