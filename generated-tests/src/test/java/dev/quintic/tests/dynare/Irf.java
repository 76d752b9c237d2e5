package dev.quintic.tests.dynare;

import dev.quintic.tests.Figures;
import java.util.List;

/** Reads irf.csv, which has a row per shock and period. */
final class Irf {
  private Irf() {}

  static double[] column(Figures table, String variable, String shock) {
    List<List<String>> rows =
        table.rows().stream().filter(row -> row.get(0).equals(shock)).toList();
    return new Figures(table.header(), rows).column(variable);
  }

  static List<String> shocks(Figures table) {
    return table.rows().stream().map(row -> row.get(0)).distinct().toList();
  }
}
