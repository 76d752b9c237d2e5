package dev.quintic.model.internal;

import dev.quintic.ModelException;
import dev.quintic.internal.LinearProcesses;
import dev.quintic.internal.spi.Description;
import dev.quintic.internal.spi.Description.EquationInfo;
import dev.quintic.internal.spi.Formula;
import dev.quintic.internal.spi.ModelCode;
import dev.quintic.model.CompiledModel;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;

/** Makes up for what older generated code lacks, or asks for a new build. */
public final class OlderCode {
  private OlderCode() {}

  /**
   * Version 1 does not name its slow methods. These are the equations, targets and series that may
   * come from one, because their formulas would be long if no part were shared.
   */
  static List<String> slowResults(CompiledModel model) {
    List<String> slow = new ArrayList<>();
    if (model.code().version() == 1) {
      Description description = model.description();
      Stream.concat(
              description.equations().stream(),
              description.targets().stream().map(Description.TargetInfo::condition))
          .filter(equation -> repeatsMuch(equation.formula()))
          .forEach(equation -> slow.add(equation.name()));
      description.series().stream()
          .filter(series -> repeatsMuch(series.formula()))
          .forEach(series -> slow.add(series.symbol().name()));
    }
    return slow;
  }

  private static boolean repeatsMuch(Formula formula) {
    double size = formula.<Double>fold((part, inner) -> inner.stream().reduce(1.0, Double::sum));
    return size > ModelCode.MOST_REPEATED;
  }

  /** Version 1 has no process whose lag appears in another equation, so none such is shifted. */
  public static void requireSpread(CompiledModel model) {
    if (model.code().version() > 1) {
      return;
    }
    List<Formula> equations =
        model.description().equations().stream().map(EquationInfo::canonical).toList();
    BitSet curved = new BitSet();
    int[] second = model.code().pattern(2);
    for (int i = 0; i < second.length; i += 3) {
      curved.set(second[i]);
    }
    LinearProcesses all =
        LinearProcesses.despiteLags(equations, e -> !curved.get(e), model.variables().size());
    if (!all.variables().equals(model.description().processes())) {
      throw new ModelException(
          model.name()
              + " was compiled by an earlier Quintic, whose mean-preserving spread skips a process"
              + " whose lag appears in another equation. Build it again.");
    }
  }
}
