/** The catalogue of compile-time messages, and their delivery. */
@NullMarked
package dev.quintic.processor.internal.report;

import org.jspecify.annotations.NullMarked;
