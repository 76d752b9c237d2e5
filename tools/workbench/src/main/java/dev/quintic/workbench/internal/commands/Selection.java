package dev.quintic.workbench.internal.commands;

import dev.quintic.RequestException;
import dev.quintic.internal.Text;
import dev.quintic.model.CompiledModel;
import dev.quintic.workbench.internal.output.Terminal;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The variables that a command reports, by --variables, and their panels, by --panel. */
public final class Selection {
  private final Supplier<CompiledModel> model;
  private final List<String> variables;
  private final List<String> panels;
  private final UnusedOptions unused;

  Selection(
      Supplier<CompiledModel> model,
      List<String> variables,
      List<String> panels,
      UnusedOptions unused) {
    this.model = model;
    this.variables = variables;
    this.panels = panels;
    this.unused = unused;
  }

  /** The names that --variables lists; none if it is not given. */
  public List<String> listed() {
    unused.use(List.of("--variables"));
    return variables.stream().map(String::strip).toList();
  }

  /** The positions of the names that --variables chooses, or of all. */
  public int[] chosen(List<String> names) {
    unused.use(List.of("--variables"));
    return variables.isEmpty()
        ? IntStream.range(0, names.size()).toArray()
        : variables.stream()
            .flatMapToInt(name -> positions(names, name.strip()))
            .distinct()
            .toArray();
  }

  /** The name of an array stands for all its elements. */
  private IntStream positions(List<String> names, String name) {
    if (model.get().series().contains(name) && !names.contains(name)) {
      throw new RequestException(
          "'"
              + name
              + "' is a derived series, which has no rule of its own. See it with simulate or"
              + " irf.");
    }
    String element = Pattern.quote(name) + "\\d+(_\\d+)*";
    int[] elements =
        IntStream.range(0, names.size()).filter(i -> names.get(i).matches(element)).toArray();
    return names.contains(name) || elements.length == 0
        ? IntStream.of(model.get().names().position(names, name, "variable"))
        : IntStream.of(elements);
  }

  /** The variables and derived series that --variables chooses, or all. */
  List<String> chosenNames() {
    List<String> all =
        Stream.concat(model.get().variables().stream(), model.get().series().stream()).toList();
    return Arrays.stream(chosen(all)).mapToObj(all::get).toList();
  }

  List<String> panels() {
    unused.use(List.of("--panel"));
    return panels;
  }

  /** Says which variables of a path are shown without their trend. */
  void remarkOnTrends(Terminal terminal) {
    List<String> trending =
        model.get().description().variables().stream()
            .filter(variable -> !variable.trend().growth().isEmpty())
            .map(variable -> variable.symbol().name())
            .toList();
    if (!trending.isEmpty()) {
      terminal.remark(
          "Shown as declared, without the stochastic trend: " + Text.list(trending) + ".");
    }
  }
}
