/** Runs replications and searches on an Apache Spark cluster. */
@NullMarked
package dev.quintic.spark;

import org.jspecify.annotations.NullMarked;
