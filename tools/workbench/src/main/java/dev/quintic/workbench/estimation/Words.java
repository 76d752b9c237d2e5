package dev.quintic.workbench.estimation;

import dev.quintic.RequestException;
import dev.quintic.internal.Text;
import java.util.List;
import java.util.Locale;

/** The spelling of constants in options, tables and files: AT_BOUND is at-bound. */
final class Words {
  private Words() {}

  static String of(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Finds a constant whatever its case, hyphens and underscores. */
  static <E extends Enum<E>> E parse(String option, String typed, Class<E> type) {
    List<E> constants = List.of(type.getEnumConstants());
    for (E constant : constants) {
      if (constant.name().replace("_", "").equalsIgnoreCase(typed.strip().replaceAll("[-_]", ""))) {
        return constant;
      }
    }
    throw new RequestException(
        Text.format(
            "%s cannot be '%s'. %s",
            option, typed, Text.suggestion(typed, constants.stream().map(Words::of).toList())));
  }
}
