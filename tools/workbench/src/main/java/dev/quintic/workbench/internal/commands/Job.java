package dev.quintic.workbench.internal.commands;

import dev.quintic.RequestException;
import dev.quintic.SolutionMethod;
import dev.quintic.internal.Text;
import dev.quintic.model.CompiledModel;
import dev.quintic.model.Parameters;
import dev.quintic.paths.PathSettings;
import dev.quintic.policy.Policy;
import dev.quintic.simulation.SolveSettings;
import dev.quintic.workbench.internal.estimation.ResultFile;
import dev.quintic.workbench.internal.output.Results;
import dev.quintic.workbench.internal.output.Terminal;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One run of a command: its model, what the shared options ask for, and where its output goes. */
public final class Job {
  private static final long USUAL_SEED = 1;

  private final ModelSource source;
  private final Terminal terminal;
  private final Results results;
  private final SharedOptions shared;
  private final MethodOptions method;

  /** The shared options that nothing has asked for yet. One that was given earns a warning. */
  private final Set<String> unused =
      new LinkedHashSet<>(List.of("--seed", "--variables", "--from"));

  private @Nullable CompiledModel model;
  private int leastOrder;
  private List<String> panels = List.of();
  private @Nullable Map<String, Double> estimates;

  Job(
      ModelSource source,
      Terminal terminal,
      Results results,
      SharedOptions shared,
      MethodOptions method) {
    this.source = source;
    this.terminal = terminal;
    this.results = results;
    this.shared = shared;
    this.method = method;
    unused.addAll(MethodOptions.all());
    if (shared.threads < 1) {
      throw new RequestException("--threads must be at least 1, not " + shared.threads + ".");
    }
  }

  /** Where the model comes from. */
  public ModelSource source() {
    return source;
  }

  /** The terminal, for progress and warnings. */
  public Terminal terminal() {
    return terminal;
  }

  /** The tables and files. */
  public Results results() {
    return results;
  }

  /** The values of --define. */
  public Map<String, String> macros() {
    return Assignments.texts("--define", shared.define);
  }

  /** The model, which is compiled now if it is a file. */
  public CompiledModel model() {
    if (model == null) {
      model = source.load(this);
    }
    return model;
  }

  /** The order of perturbation that the options ask for, or 0. */
  public int orderToCompile() {
    return Math.max(leastOrder, method.orderToCompile());
  }

  /** Compiles a .mod file again if its order is lower, without repeating its notes. */
  public void compileAtLeast(int order) {
    if (model().order() < order) {
      PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
      Job higher = new Job(source, new Terminal(nowhere, nowhere), results, shared, method);
      higher.leastOrder = order;
      model = higher.model();
    }
  }

  /** The names that --variables lists; none if it is not given. */
  public List<String> listed() {
    use(List.of("--variables"));
    return shared.variables.stream().map(String::strip).toList();
  }

  /** The values of --set. */
  public Map<String, Double> changes() {
    return Assignments.numbers("--set", shared.set);
  }

  /** Whether --from is given. */
  public boolean hasEstimates() {
    return shared.from != null;
  }

  /** The file or folder of --from. */
  public Optional<Path> estimatesFile() {
    return Optional.ofNullable(shared.from);
  }

  /** The values of --from. */
  public Map<String, Double> estimates() {
    use(List.of("--from"));
    if (estimates == null) {
      estimates =
          shared.from == null
              ? Map.of()
              : ResultFile.values(shared.from, model().parameters(), terminal::warn);
    }
    return estimates;
  }

  /** The model's parameters, with the values of --from and then those of --set. */
  public Parameters parameters() {
    Parameters parameters = model().parameters();
    Map<String, Double> values = new LinkedHashMap<>(estimates());
    values.putAll(changes());
    for (Map.Entry<String, Double> change : values.entrySet()) {
      parameters = parameters.with(change.getKey(), change.getValue());
    }
    return parameters;
  }

  /** The model's own method, with the options applied. */
  public SolveSettings settings() {
    return settings(SolveSettings.of(model()));
  }

  /** Some settings, with the options applied. */
  public SolveSettings settings(SolveSettings base) {
    SolveSettings settings = method.over(base);
    useOptionsOf(settings.method());
    return settings;
  }

  /** Notes that the options of a solution method have had their effect. */
  public void useOptionsOf(SolutionMethod used) {
    use(MethodOptions.relevantTo(used));
  }

  /** The settings of a single path, with the options applied. */
  public PathSettings pathSettings(PathSettings base) {
    use(MethodOptions.PATH);
    return method.over(base);
  }

  /** Solves the model as the options ask, and shows the solution's warnings. */
  public Policy policy() {
    Policy policy = settings().solve(parameters());
    policy.warnings().forEach(terminal::warn);
    return policy;
  }

  /** The seed that was given, or else the usual one. */
  public long seed() {
    return seed(USUAL_SEED);
  }

  /** The seed that was given, or else this one. */
  public long seed(long otherwise) {
    use(List.of("--seed"));
    return Objects.requireNonNullElse(shared.seed, otherwise);
  }

  /** The most threads to use. */
  public int threads() {
    return shared.threads;
  }

  /** The positions of the names that --variables chooses, or of all. */
  public int[] chosen(List<String> names) {
    use(List.of("--variables"));
    return shared.variables.isEmpty()
        ? IntStream.range(0, names.size()).toArray()
        : shared.variables.stream()
            .flatMapToInt(name -> positions(names, name.strip()))
            .distinct()
            .toArray();
  }

  /** The name of an array stands for all its elements. */
  private IntStream positions(List<String> names, String name) {
    if (model().series().contains(name) && !names.contains(name)) {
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
        ? IntStream.of(model().names().position(names, name, "variable"))
        : IntStream.of(elements);
  }

  /** Says which variables of a path are shown without their trend. */
  void remarkOnTrends() {
    List<String> trending =
        model().description().variables().stream()
            .filter(variable -> !variable.trend().growth().isEmpty())
            .map(variable -> variable.symbol().name())
            .toList();
    if (!trending.isEmpty()) {
      terminal.remark(
          "Shown as declared, without the stochastic trend: " + Text.list(trending) + ".");
    }
  }

  /** The variables and derived series that --variables chooses, or all. */
  List<String> chosenNames() {
    List<String> all =
        Stream.concat(model().variables().stream(), model().series().stream()).toList();
    return Arrays.stream(chosen(all)).mapToObj(all::get).toList();
  }

  void choosePanels(List<String> lists) {
    panels = lists;
    unused.add("--panel");
  }

  List<String> panels() {
    use(List.of("--panel"));
    return panels;
  }

  /** Gives a report the model, if the command has loaded one. */
  void describeModel() {
    if (results.hasReport() && model != null) {
      results.describe(parameters());
    }
  }

  /** Notes that these shared options have had their effect. */
  public void use(List<String> options) {
    unused.removeAll(options);
  }

  /** Notes that these options have no effect, which earns a warning if they were given. */
  public void ignore(List<String> options) {
    unused.addAll(options);
  }

  Set<String> unused() {
    return unused;
  }
}
