package dev.quintic.dynare.internal.syntax;

import dev.quintic.dynare.internal.text.Place;
import org.jspecify.annotations.Nullable;

/**
 * A declared name.
 *
 * @param trend the deflator of a variable, or the growth factor of a trend
 * @param additive true where that deflator or trend is a logarithm
 */
public record Symbol(
    String name,
    Kind kind,
    String latex,
    String label,
    @Nullable Expr trend,
    boolean additive,
    Place place) {
  /** What a name stands for. */
  public enum Kind {
    ENDOGENOUS("an endogenous variable"),
    EXOGENOUS("an exogenous variable"),
    DETERMINISTIC("a deterministic exogenous variable"),
    PARAMETER("a parameter"),
    TREND("a trend variable");

    private final String words;

    Kind(String words) {
      this.words = words;
    }

    /** True for varexo and varexo_det. */
    public boolean isExogenous() {
      return this == EXOGENOUS || this == DETERMINISTIC;
    }

    @Override
    public String toString() {
      return words;
    }
  }
}
