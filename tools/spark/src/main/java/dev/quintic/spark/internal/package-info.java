/** How tasks and their classes reach Spark's executors. This is no API. */
@NullMarked
package dev.quintic.spark.internal;

import org.jspecify.annotations.NullMarked;
