package dev.quintic.processor.internal.symbolic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.quintic.Transform;
import dev.quintic.internal.spi.Formula;
import dev.quintic.internal.spi.Op;
import dev.quintic.processor.internal.read.Definition;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Holds the rewritten equations against the declared ones, in a world of three coin tosses. */
class CanonicalFormTest {
  private static final Map<String, Definition> MODELS =
      Definitions.read(
          """
          @Model class Long {
            @Variable double x, y, z, v, w;
            @Shock double e, u;
            @Exogenous double g;
            @Equation double a() { return eq(x, lead(x) * lead(y, 2) - lead(x, 3) * lead(y) + lead(g, 4)); }
            @Equation double b() { return eq(y, lead(x * y, 2) + exp(lead(x, 3) + lag(y, 2))); }
            @Equation double c() { return eq(-lead(z, 2), lead(x, 2) / lead(y) + x / lead(y, 2)); }
            @Equation double d() { return eq(v, lead(x, 2) / lead(y, 2) + lead(u, 2) * lead(x, 3)); }
            @Equation double f() { return eq(lag(w, 4), lag(e) * lag(u, 3) + lag(w, 2) + lag(g, 3) + e); }
          }
          @Model class Few {
            @Variable(transform = LOGISTIC, lower = 1, upper = 3) double x;
            @Variable double y;
            @Shock double e;
            @Exogenous double g;
            @Equation double a() { return eq(x, lag(x, 3) + lag(x, 2) + lag(y) + e + exp(lead(g, 3))); }
            @Equation double b() {
              return eq(y, lead(x) * lead(y, 2) + lead(y, 2) * lead(e) - lead(y, 2) / lead(x) + lag(e));
            }
          }
          """);

  private final Definition model = MODELS.get("Long");
  private final CanonicalForm form = new CanonicalForm(model);

  /** The tosses that are known at a date. Bit t - 1 falls in period t. */
  private static int known(int tosses, int date) {
    return tosses & ((1 << Math.max(0, date)) - 1);
  }

  private double expectation(Formula formula, int date, int tosses) {
    return IntStream.range(0, 8)
        .filter(world -> known(world, date) == known(tosses, date))
        .mapToDouble(world -> Point.of(formula, leaf -> value(leaf, date + leaf.shift(), world)))
        .average()
        .orElseThrow();
  }

  /** Declared symbols take arbitrary values, and auxiliary ones those that their equations give. */
  private double value(Formula leaf, int date, int tosses) {
    if (leaf.op() == Op.VARIABLE && leaf.index() >= model.variables().size()) {
      return expectation(form.equations.get(leaf.index()).formula().operand(1), date, tosses);
    }
    int news = leaf.op() == Op.EXOGENOUS ? 0 : known(tosses, date);
    return 1 + Math.sin(leaf.op().ordinal() + 2.1 * leaf.index() + 0.7 * date + 1.3 * news) / 2;
  }

  @Test
  void everyEquationKeepsItsExpectation() {
    assertThat(form.equations).hasSameSizeAs(form.variables);
    for (int e = 0; e < form.equations.size(); e++) {
      double declared =
          e < model.equations().size() ? expectation(model.equations().get(e).formula(), 0, 0) : 0;
      assertThat(expectation(form.equations.get(e).formula(), 0, 0))
          .as(form.equations.get(e).name())
          .isCloseTo(declared, within(1e-13));
    }
  }

  @Test
  void noLongLeadOrLagIsLeft() {
    assertThat(form.equations.stream().flatMap(e -> e.formula().datedLeaves().stream()))
        .filteredOn(leaf -> leaf.op() != Op.EXOGENOUS)
        .allSatisfy(leaf -> assertThat(leaf.shift()).isBetween(leaf.op() == Op.SHOCK ? 0 : -1, 1));
  }

  @Test
  void auxiliaryVariablesAreSharedAndKeepTheTransformOfTheirSource() {
    List<Definition.VariableDef> all = new CanonicalForm(MODELS.get("Few")).variables;
    assertThat(all)
        .extracting(Definition.VariableDef::name)
        .containsExactly("x", "y", "b [expectation 1]", "x(-2)", "x(-1)", "e(0)");
    for (Definition.VariableDef variable : all) {
      boolean logistic = variable.name().startsWith("x");
      assertThat(variable.info().transform())
          .isEqualTo(logistic ? Transform.LOGISTIC : Transform.LEVEL);
      assertThat(variable.info().lower()).isEqualTo(logistic ? 1 : Double.NEGATIVE_INFINITY);
      assertThat(variable.info().upper()).isEqualTo(logistic ? 3 : Double.POSITIVE_INFINITY);
      for (Formula toLevel : List.of(variable.toLevel(), variable.info().toLevel())) {
        assertThat(Point.of(toLevel, leaf -> 0)).isEqualTo(logistic ? 2 : 0);
      }
      assertThat(Point.of(variable.fromLevel(), leaf -> 2)).isEqualTo(logistic ? 0 : 2);
    }
  }
}
