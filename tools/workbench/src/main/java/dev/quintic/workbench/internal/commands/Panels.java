package dev.quintic.workbench.internal.commands;

import dev.quintic.RequestException;
import dev.quintic.internal.Text;
import dev.quintic.model.CompiledModel;
import dev.quintic.model.TimeSeries;
import dev.quintic.workbench.internal.output.Chart;
import dev.quintic.workbench.internal.output.Chart.Kind;
import dev.quintic.workbench.internal.output.Chart.Line;
import dev.quintic.workbench.internal.output.Chart.Panel;
import dev.quintic.workbench.internal.output.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/** Arranges variables in panels, one each unless --panel says otherwise. */
public final class Panels {
  private Panels() {}

  /**
   * The panels for some variables.
   *
   * @param lines a variable's lines, named after their scenarios, methods or the like
   */
  public static List<Panel> of(
      Job job,
      CompiledModel model,
      List<String> names,
      Kind kind,
      Function<String, List<Line>> lines) {
    List<Panel> panels = new ArrayList<>();
    for (List<String> group : groups(job, names)) {
      List<Line> all = new ArrayList<>();
      for (String name : group) {
        List<Line> own = lines.apply(name);
        for (Line line : own) {
          String legend =
              group.size() == 1 ? line.name() : own.size() == 1 ? name : name + ", " + line.name();
          all.add(new Line(legend, line.x(), line.y()));
        }
      }
      String title =
          group.size() == 1
              ? Wording.label(model, group.get(0))
              : String.join(
                  ", ",
                  group.stream()
                      .map(name -> Wording.words(model, name).orElse(name))
                      .distinct()
                      .toList());
      panels.add(new Panel(title, kind, all));
    }
    return panels;
  }

  private static List<List<String>> groups(Job job, List<String> names) {
    List<List<String>> groups =
        job.selection().panels().stream()
            .map(list -> Stream.of(list.split(",", -1)).map(String::strip).toList())
            .toList();
    for (String name : groups.stream().flatMap(List::stream).toList()) {
      if (!names.contains(name)) {
        throw new RequestException(
            "--panel names '"
                + name
                + "', which is not among the results. "
                + Text.suggestion(name, names));
      }
    }
    return groups.isEmpty() ? names.stream().map(List::of).toList() : groups;
  }

  /** A chart of paths over time, with the scenarios overlaid. */
  public static Chart paths(
      Job job, String title, String subtitle, List<String> names, Map<String, TimeSeries> paths) {
    return new Chart(
        "paths",
        title,
        subtitle,
        "Period",
        of(
            job,
            job.model(),
            names,
            Kind.LINES,
            name ->
                paths.entrySet().stream()
                    .map(
                        path ->
                            Line.from(
                                path.getKey(),
                                path.getValue().firstPeriod(),
                                path.getValue().column(name)))
                    .toList()));
  }
}
