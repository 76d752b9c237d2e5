package dev.quintic.dynare.internal.script;

import dev.quintic.dynare.internal.text.Budget;
import dev.quintic.dynare.internal.text.Limits;
import dev.quintic.dynare.internal.text.Place;
import dev.quintic.internal.Text;
import java.util.function.DoubleConsumer;

/**
 * Counts the work of the file's statements. One MATLAB statement or block that passes its share is
 * skipped, since it is likely to process results; a file that passes the whole limit is refused.
 */
final class Meter implements DoubleConsumer {
  private static final int SHARE = Limits.STEPS / 5;

  /** One top-level statement has used up its share. */
  static final class Exhausted extends RuntimeException {
    private static final long serialVersionUID = 1;

    Exhausted() {
      super(Text.format("it passes the limit of %,d steps", SHARE), null, false, false);
    }
  }

  private final Budget total = new Budget(Limits.STEPS, "steps in the file's statements");
  private Place place = new Place("", 0);
  private double left = Double.POSITIVE_INFINITY;

  void moveTo(Place current) {
    place = current;
  }

  void limitShare(boolean limited) {
    left = limited ? SHARE : Double.POSITIVE_INFINITY;
  }

  @Override
  public void accept(double steps) {
    if (steps > left) {
      limitShare(false);
      throw new Exhausted();
    }
    left -= steps;
    total.spend(steps, place);
  }
}
