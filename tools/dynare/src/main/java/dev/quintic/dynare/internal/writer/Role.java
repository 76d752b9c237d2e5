package dev.quintic.dynare.internal.writer;

import dev.quintic.dynare.internal.syntax.ModFile;
import dev.quintic.dynare.internal.syntax.Symbol;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Predicate;

/** What a varexo becomes. Dynare's one kind covers both of Quintic's. */
public enum Role {
  /** An innovation around zero. */
  SHOCK,
  /** A known level or path. */
  EXOGENOUS,
  /** An innovation around a level, which is an exogenous variable of its own. */
  BOTH;

  /** Makes every varexo a known level, as it is under perfect foresight. */
  public static Map<String, Role> known(ModFile file) {
    return around(file, name -> true, name -> false);
  }

  /** The role of each varexo and varexo_det, in declared order. */
  public static Map<String, Role> around(
      ModFile file, Predicate<String> hasLevel, Predicate<String> isRandom) {
    Map<String, Role> roles = new LinkedHashMap<>();
    for (Symbol symbol : file.symbols().values()) {
      String name = symbol.name();
      if (symbol.kind() == Symbol.Kind.DETERMINISTIC) {
        roles.put(name, EXOGENOUS);
      } else if (symbol.kind() == Symbol.Kind.EXOGENOUS) {
        roles.put(name, !hasLevel.test(name) ? SHOCK : isRandom.test(name) ? BOTH : EXOGENOUS);
      }
    }
    return roles;
  }

  /** The name under which the level of an exogenous variable with this role is set. */
  public String levelName(ModFile file, String name) {
    return this == BOTH ? unused(file, name + "_mean") : name;
  }

  /** The wanted name, changed if need be so that the file does not use it. */
  public static String unused(ModFile file, String wanted) {
    return file.symbols().containsKey(wanted) ? unused(file, wanted + "_") : wanted;
  }
}
