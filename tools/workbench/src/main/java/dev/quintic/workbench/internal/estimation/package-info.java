/** The estimate command: its options, report, result file and checkpoints. */
@NullMarked
package dev.quintic.workbench.internal.estimation;

import org.jspecify.annotations.NullMarked;
