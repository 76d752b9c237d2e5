package dev.quintic.internal.spi;

/** A generated function, bound to its constants. It has a workspace, so use one per thread. */
public interface Routine {
  /** Reads inputs relative to {@code y[at]} and writes results from {@code out[to]} on. */
  void evaluate(double[] y, int at, double[] out, int to);
}
