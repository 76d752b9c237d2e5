/** Choosing a solution method, simulating a policy, and measuring its accuracy. */
@NullMarked
package dev.quintic.simulation;

import org.jspecify.annotations.NullMarked;
