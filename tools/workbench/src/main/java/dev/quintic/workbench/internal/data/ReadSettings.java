package dev.quintic.workbench.internal.data;

/**
 * Says how to read a file, where the file itself cannot.
 *
 * @param sheet a workbook's sheet, by name or by number from 1; empty to find it
 * @param range the cells to read, header included, such as B3:E205; empty for all
 * @param decimal the decimal mark of numbers stored as text
 */
public record ReadSettings(String sheet, String range, DecimalMark decimal) {
  /** Leaves everything to be found from the file. */
  public static final ReadSettings DETECT = new ReadSettings("", "", DecimalMark.DETECT);
}
