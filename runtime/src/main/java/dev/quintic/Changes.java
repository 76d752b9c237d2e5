package dev.quintic;

/**
 * Describes a perfect-foresight experiment. Period 0 is the past. Everything is known from period
 * 1, so a change that starts later is announced. Later calls override earlier ones.
 */
public interface Changes {
  /** Sets an exogenous variable from a period on, for ever. */
  Changes permanent(String name, int from, double value);

  /**
   * Sets an exogenous variable or shock in the periods {@code from} to {@code to}, inclusive. An
   * exogenous variable may be given a past, as far back as the equations read.
   */
  Changes temporary(String name, int from, int to, double value);

  /** Sets a variable's level in period 0, instead of its initial steady state. */
  Changes initial(String variable, double value);

  /** Sets a variable's level after the last period, instead of its final steady state. */
  Changes terminal(String variable, double value);
}
