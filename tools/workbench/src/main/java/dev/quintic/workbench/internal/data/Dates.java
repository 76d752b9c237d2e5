package dev.quintic.workbench.internal.data;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads single dates as statistical offices, Stata and spreadsheets write them. */
final class Dates {
  private static final String MONTHS = "janfebmaraprmayjunjulaugsepoctnovdec";
  private static final String TIME = "(?:[ t]\\d{1,2}:\\d\\d[\\d:.]*(?: ?[ap]m|z)?)?";
  private static final Pattern YEAR_PART = Pattern.compile("(\\d{4})[-:/_. ]*([qmhs])0?(\\d\\d?)");
  private static final Pattern PART_YEAR =
      Pattern.compile("(?:q([1-4])|([1-4])q)[-:/_. ]*(\\d{4}|\\d\\d)");
  private static final Pattern YEAR_SUB = Pattern.compile("(\\d{4})([-:/])(\\d\\d?)");
  private static final Pattern ROMAN = Pattern.compile("(\\d{4})[-:. ](i|ii|iii|iv)");
  private static final Pattern ISO = Pattern.compile("(\\d{4})[-/.](\\d\\d?)[-/.](\\d\\d?)" + TIME);
  private static final Pattern LOCAL =
      Pattern.compile("(\\d\\d?)[-/.](\\d\\d?)[-/.](\\d{4}|\\d\\d)" + TIME);
  private static final Pattern NAMED =
      Pattern.compile(
          "(\\d\\d?)?[- ]?([a-z]{3})[a-z]{0,6}\\.?[- ]?(?:(\\d\\d?), )?(\\d{4}|\\d\\d)");

  private Dates() {}

  /**
   * A stretch of time.
   *
   * @param first its first day
   * @param months its length, or 0 for one day
   */
  record Span(LocalDate first, int months) {
    static Span of(int year, int part, int months) {
      return new Span(LocalDate.of(year, 1 + (part - 1) * months, 1), months);
    }

    LocalDate last() {
      return months == 0 ? first : first.plusMonths(months).minusDays(1);
    }
  }

  /**
   * What one date cannot show, but a column can.
   *
   * @param dayFirst whether 1/4/1959 is the first of April
   * @param quarters whether 1959:2 is a quarter and not a month
   */
  record Convention(boolean dayFirst, boolean quarters) {}

  static boolean looksLikeDate(String text) {
    return text.length() <= 30
        && (Character.isDigit(text.charAt(text.length() - 1)) || Character.isDigit(text.charAt(0)))
        && (parse(text, new Convention(true, false)) != null
            || parse(text, new Convention(false, false)) != null);
  }

  static @Nullable Span parse(String text, Convention convention) {
    try {
      return match(text.strip().toLowerCase(Locale.ROOT), convention);
    } catch (DateTimeException e) {
      return null;
    }
  }

  private static @Nullable Span match(String text, Convention convention) {
    Matcher m = YEAR_PART.matcher(text);
    if (m.matches()) {
      int months = m.group(2).equals("q") ? 3 : m.group(2).equals("m") ? 1 : 6;
      return Span.of(number(m, 1), number(m, 3), months);
    }
    if (m.usePattern(ISO).matches()) {
      return new Span(LocalDate.of(number(m, 1), number(m, 2), number(m, 3)), 0);
    }
    if (m.usePattern(PART_YEAR).matches()) {
      return Span.of(year(m, 3), number(m, m.group(1) == null ? 2 : 1), 3);
    }
    if (m.usePattern(YEAR_SUB).matches()) {
      return Span.of(number(m, 1), number(m, 3), convention.quarters() ? 3 : 1);
    }
    if (m.usePattern(ROMAN).matches()) {
      return Span.of(number(m, 1), m.group(2).equals("iv") ? 4 : m.group(2).length(), 3);
    }
    if (m.usePattern(LOCAL).matches()) {
      int day = convention.dayFirst() ? 1 : 2;
      return new Span(LocalDate.of(year(m, 3), number(m, 3 - day), number(m, day)), 0);
    }
    if (m.usePattern(NAMED).matches() && MONTHS.indexOf(m.group(2)) % 3 == 0) {
      int month = MONTHS.indexOf(m.group(2)) / 3 + 1;
      int day = m.group(1) != null ? 1 : 3;
      return m.group(day) == null
          ? Span.of(year(m, 4), month, 1)
          : new Span(LocalDate.of(year(m, 4), month, number(m, day)), 0);
    }
    return null;
  }

  private static int number(Matcher m, int group) {
    return Integer.parseInt(m.group(group));
  }

  /** Two digits mean 1930 to 2029, as in Excel. */
  private static int year(Matcher m, int group) {
    int year = number(m, group);
    return year >= 100 ? year : year + (year < 30 ? 2000 : 1900);
  }
}
