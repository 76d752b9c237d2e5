package dev.quintic.dynare.internal.text;

/** Counts work or memory, and refuses the file when the count passes a limit. */
public final class Budget {
  private final int limit;
  private final String what;
  private double spent;

  /** Allows {@code limit} units, which {@code what} names in the plural. */
  public Budget(int limit, String what) {
    this.limit = limit;
    this.what = what;
  }

  /** Charges for work that is about to be done. */
  public void spend(double units, Place place) {
    spent += units;
    if (!(spent <= limit)) {
      throw Limits.passed(place, limit, what);
    }
  }
}
