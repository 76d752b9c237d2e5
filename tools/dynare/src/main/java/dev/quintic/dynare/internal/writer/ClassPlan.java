package dev.quintic.dynare.internal.writer;

import dev.quintic.dynare.internal.model.Term;
import dev.quintic.dynare.internal.script.Levels;
import dev.quintic.dynare.internal.text.Place;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What goes into a model class beside its equations.
 *
 * @param title the model's label, from which the class gets its name
 * @param bounded whether mcp tags take effect
 * @param logs whether every variable is approximated in logs
 * @param unchecked whether the steady-state block is trusted without a check
 * @param threshold the largest modulus of a stable root, or 0 for the usual one
 * @param parameters the parameter fields, each after those that its value uses
 * @param levels the guesses, and the levels of the exogenous variables; none in a blank class
 * @param omitted the levels of the variables that the steady-state block leaves out
 * @param sizes the shocks' standard deviations, covariances and correlations
 */
public record ClassPlan(
    String title,
    int order,
    boolean bounded,
    boolean logs,
    boolean unchecked,
    double threshold,
    Map<String, Role> roles,
    List<Setting> parameters,
    Map<String, Double> levels,
    Levels omitted,
    List<Call> sizes,
    Transition scenario,
    List<Mark> marks) {
  /** A parameter's value, if it needs one, and a remark on where that came from. */
  public record Setting(String name, @Nullable Term value, String remark, Place place) {}

  /** An annotation of the class, with its members as Java text and the types that they use. */
  public record Mark(String name, List<String> members, List<String> types, Place place) {}

  /** A call on {@code Innovations} or {@code Changes}: names first, then numbers. */
  public record Call(String method, List<String> names, List<Term> numbers, Place place) {}
}
