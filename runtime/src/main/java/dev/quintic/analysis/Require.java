package dev.quintic.analysis;

import dev.quintic.RequestException;
import dev.quintic.internal.Text;

/** Checks of settings. */
final class Require {
  private Require() {}

  static int atLeast(int least, int value, String what) {
    if (value < least) {
      throw new RequestException(
          Text.format("The %s must be at least %d, not %d.", what, least, value));
    }
    return value;
  }
}
