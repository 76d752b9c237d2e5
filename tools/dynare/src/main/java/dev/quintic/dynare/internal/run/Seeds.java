package dev.quintic.dynare.internal.run;

import dev.quintic.dynare.internal.script.Host;
import dev.quintic.dynare.internal.script.Quantity;
import dev.quintic.dynare.internal.syntax.Expr;
import dev.quintic.dynare.internal.syntax.MatlabStatements;
import dev.quintic.dynare.internal.syntax.Statement;
import dev.quintic.dynare.internal.text.Place;
import dev.quintic.workbench.internal.commands.Job;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Gives each command that draws a stream of its own. A seed that the file sets again repeats the
 * streams that followed it the first time.
 */
final class Seeds {
  private record Position(long seed, int draws) {}

  private final Job job;
  private final Map<String, Position> starts = new HashMap<>();
  private Position position = new Position(1, 0);

  Seeds(Job job) {
    this.job = job;
    starts.put("default", position);
    starts.put("reset", position);
  }

  /** The next command's seed. --seed wins over set_dynare_seed. */
  long next() {
    long seed = job.seed(position.seed()) + position.draws();
    position = new Position(position.seed(), position.draws() + 1);
    return seed;
  }

  /** Carries out set_dynare_seed. */
  void set(Host.Step step) {
    Set<String> arguments = step.command().options().keySet();
    Position fresh = new Position(String.join(",", arguments).hashCode(), position.draws());
    List<String> values = arguments.stream().map(text -> value(text, step)).toList();
    String key = String.join(",", values);
    // Before the first draw, there is nothing to repeat.
    if (position.draws() == 0) {
      starts.remove(key);
    }
    position = values.contains("") ? fresh : starts.computeIfAbsent(key, unused -> fresh);
    starts.put("reset", position);
  }

  /** An argument's word or number; nothing for the clock, or if it cannot be known. */
  private static String value(String text, Host.Step step) {
    Place place = step.command().place();
    List<Statement> parsed = MatlabStatements.parse(text, place);
    if (parsed.size() != 1 || !(parsed.get(0) instanceof Statement.Matlab line)) {
      return "";
    }
    if (line.value() instanceof Expr.Quoted word) {
      return word.text().equals("clock") ? "" : word.text();
    }
    return step.values().apply(line.value(), place) instanceof Quantity.Given number
        ? Double.toString(number.value())
        : "";
  }
}
