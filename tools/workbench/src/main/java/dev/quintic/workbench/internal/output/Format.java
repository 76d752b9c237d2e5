package dev.quintic.workbench.internal.output;

/** The kinds of file that results can take, beside CSV. */
public enum Format {
  CSV,
  XLSX,
  LATEX,
  SVG,
  PNG,
  PDF
}
