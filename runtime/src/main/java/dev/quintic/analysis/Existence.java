package dev.quintic.analysis;

import java.util.BitSet;

/**
 * What unit roots take away, by position among the reported quantities.
 *
 * @param meanless those without a mean
 * @param cycleless those that the filter does not make stationary, which have no moments at all
 */
record Existence(BitSet meanless, BitSet cycleless) {}
