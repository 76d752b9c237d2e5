package dev.quintic.analysis;

/**
 * A moment, with the band that holds most simulated samples. NaN marks what does not exist: a band
 * around an exact moment, the correlation of a constant, or a moment under a unit root.
 */
public record Figure(double value, double lower, double upper) {}
