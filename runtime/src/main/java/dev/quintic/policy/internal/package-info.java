/** How solvers run a policy forward. This is no API. */
@NullMarked
package dev.quintic.policy.internal;

import org.jspecify.annotations.NullMarked;
