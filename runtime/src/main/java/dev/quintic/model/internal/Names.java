package dev.quintic.model.internal;

import dev.quintic.RequestException;
import dev.quintic.internal.Text;
import dev.quintic.internal.spi.Layout;
import dev.quintic.model.CompiledModel;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Goes between a model's names and its positions. */
public final class Names {
  private final CompiledModel model;

  /** For one model. */
  public Names(CompiledModel model) {
    this.model = model;
  }

  /** Names a variable's or shock's slot at date t + shift, as in {@code k(-1)}. */
  public String dated(int slot, int shift) {
    Layout layout = model.layout();
    String name =
        slot < layout.variables
            ? model.description().variables().get(slot).symbol().name()
            : model.shocks().get(slot - layout.variables);
    // An auxiliary variable that holds a lag is named after it, so the two shifts add.
    Matcher held = Pattern.compile("(.*)\\((-?\\d+)\\)").matcher(name);
    return slot >= model.variables().size() && held.matches()
        ? FormulaText.dated(held.group(1), shift + Integer.parseInt(held.group(2)))
        : FormulaText.dated(name, shift);
  }

  /** Finds a name, or says what {@code kind} of thing the model does not have. */
  public int position(List<String> names, String name, String kind) {
    int position = names.indexOf(name);
    if (position < 0) {
      throw new RequestException(
          Text.format(
              "%s has no %s '%s'. %s", model.name(), kind, name, Text.suggestion(name, names)));
    }
    return position;
  }

  /** Whether a variable is a state, as a process or by its lag. */
  public boolean isState(String variable) {
    List<String> states = model.states();
    return states.contains(variable) || states.contains(variable + "(-1)");
  }
}
