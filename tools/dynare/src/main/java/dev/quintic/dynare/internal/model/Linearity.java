package dev.quintic.dynare.internal.model;

import dev.quintic.dynare.internal.syntax.ModFile;
import dev.quintic.dynare.internal.syntax.Symbol;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Tells from the form of the equations whether all their second derivatives are zero. */
final class Linearity {
  private static final int CURVED = 2;

  private final ModFile file;
  private final Map<String, Integer> locals = new HashMap<>();

  private Linearity(ModFile file) {
    this.file = file;
  }

  static boolean holds(Equations model) {
    Linearity form = new Linearity(model.file());
    model.locals().forEach(local -> form.locals.put(local.name(), form.degree(local.value())));
    return Stream.concat(
            model.equations().stream().map(Equations.Resolved::residual),
            model.expectations().values().stream())
        .allMatch(term -> form.degree(term) < CURVED);
  }

  /** 0 for a term without a slope, 1 for one whose slope is constant between kinks, and else 2. */
  private int degree(Term term) {
    if (term instanceof Term.Reference reference) {
      return file.is(reference.name(), Symbol.Kind.PARAMETER) ? 0 : 1;
    }
    if (term instanceof Term.Local local) {
      return locals.getOrDefault(local.name(), CURVED);
    }
    if (term instanceof Term.Applied applied) {
      List<Term> arguments = applied.arguments();
      int highest = arguments.stream().mapToInt(this::degree).max().orElse(0);
      boolean firstPower =
          applied.function().equals("^") && arguments.get(1).equals(Term.Constant.ONE);
      return switch (applied.function()) {
        case "steady_state", "sign" -> 0;
        case "-", "abs", "max", "min" -> highest;
        default -> highest == 0 || firstPower ? highest : CURVED;
      };
    }
    return term instanceof Term.Joined joined ? degree(joined) : 0;
  }

  private int degree(Term.Joined joined) {
    if (joined.operators().get(0).matches("[*/]")
        && joined.operands().contains(Term.Constant.ZERO)) {
      return 0;
    }
    int degree = degree(joined.operands().get(0));
    for (int i = 0; i < joined.operators().size(); i++) {
      int next = degree(joined.operands().get(i + 1));
      degree =
          switch (joined.operators().get(i)) {
            case "+", "-" -> Math.max(degree, next);
            case "*" -> Math.min(degree + next, CURVED);
            case "/" -> next == 0 ? degree : CURVED;
            default -> 0;
          };
    }
    return degree;
  }
}
