package dev.quintic.workbench.internal.data;

/** The character between a number's whole part and its fraction. */
public enum DecimalMark {
  /** Taken from the file; a number that could be read both ways is an error. */
  DETECT,
  /** 1,234.5 */
  POINT,
  /** 1.234,5 */
  COMMA
}
