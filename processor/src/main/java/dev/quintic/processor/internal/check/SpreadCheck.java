package dev.quintic.processor.internal.check;

import dev.quintic.internal.Text;
import dev.quintic.internal.spi.Formula;
import dev.quintic.internal.spi.Op;
import dev.quintic.processor.internal.read.Definition;
import dev.quintic.processor.internal.report.Diagnostics;
import dev.quintic.processor.internal.report.Message;
import dev.quintic.processor.internal.symbolic.DynamicModel;
import java.util.List;
import java.util.stream.IntStream;

/** Warns of the shocks that a mean-preserving spread does not reach. */
public final class SpreadCheck {
  private SpreadCheck() {}

  /** Runs on a model that asks for the spread, and has passed the other checks. */
  public static void run(Definition model, DynamicModel dynamic, Diagnostics diagnostics) {
    List<String> missed =
        IntStream.range(0, dynamic.form.equations.size())
            .filter(e -> !dynamic.laws().contains(e))
            .mapToObj(e -> dynamic.form.equations.get(e).formula())
            .flatMap(formula -> formula.datedLeaves().stream())
            .filter(leaf -> leaf.op() == Op.SHOCK)
            .map(Formula::index)
            .distinct()
            .map(shock -> "'" + model.shocks().get(shock).named().symbol().name() + "'")
            .toList();
    if (!missed.isEmpty()) {
      diagnostics.warning(model.type(), Message.SPREAD_MISSED, Text.list(missed));
    }
  }
}
