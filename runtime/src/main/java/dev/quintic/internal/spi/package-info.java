/** What generated code implements and calls. Models and programs have no need of it. */
@NullMarked
package dev.quintic.internal.spi;

import org.jspecify.annotations.NullMarked;
