package dev.quintic.internal.spi;

/**
 * Notes that {@code steady} was called. Run as Java, steady(e) is the shock itself and not zero, so
 * a method that calls it equals its formula only where the shocks are zero.
 */
public final class SteadyCalls {
  private static final ThreadLocal<Boolean> CALLED = ThreadLocal.withInitial(() -> false);

  private SteadyCalls() {}

  /** Notes a call on this thread. */
  public static void note() {
    CALLED.set(true);
  }

  /** Whether there was a call on this thread since this was last asked. */
  public static boolean take() {
    boolean called = CALLED.get();
    CALLED.remove();
    return called;
  }
}
