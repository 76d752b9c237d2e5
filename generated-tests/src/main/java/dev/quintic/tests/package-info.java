/**
 * Tests of generated code. This file gives the module the class folder that Maven's compiler looks
 * for.
 */
@NullMarked
package dev.quintic.tests;

import org.jspecify.annotations.NullMarked;
