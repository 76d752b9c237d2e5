package dev.quintic.workbench.internal.report;

import dev.quintic.workbench.internal.output.Chart;
import dev.quintic.workbench.internal.output.Chart.Line;
import dev.quintic.workbench.internal.output.Chart.Panel;
import dev.quintic.workbench.internal.output.Escape;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.block.RectangleConstraint;
import org.jfree.chart.title.LegendTitle;
import org.jfree.chart.title.TextTitle;
import org.jfree.chart.title.Title;
import org.jfree.chart.ui.HorizontalAlignment;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.data.Range;

/** As much of a chart as fits a page: titles, a grid of panels and a legend. In half points. */
final class Sheet {
  private static final int MOST_ROWS = 4;
  private static final int MOST_CATEGORIES = 36;
  private static final double NARROWEST_PANEL = 290;
  private static final double CATEGORY_HEIGHT = 25;
  private static final double AXIS_LABEL_HEIGHT = 24;

  final Chart chart;
  final double width;
  final double height;

  /** The titles and panels, each with its place. */
  private final List<Consumer<Graphics2D>> parts = new ArrayList<>();

  private final Graphics2D ruler =
      new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB).createGraphics();

  private Sheet(Chart chart, double width, int columns) {
    this.chart = chart;
    this.width = width;
    smooth(ruler);
    List<Panel> panels = chart.panels();
    boolean sharedLegend =
        panels.stream()
                .map(panel -> panel.lines().stream().map(Line::name).toList())
                .distinct()
                .count()
            == 1;
    double y = place(text(chart.title(), Font.BOLD, 20, Plots.INK), 4);
    if (!chart.subtitle().isEmpty()) {
      y = place(text(chart.subtitle(), Font.PLAIN, 15, new Color(0x555555)), y);
    }
    y += 8;
    double cell = width / columns;
    for (int first = 0; first < panels.size(); first += columns) {
      int categories = panels.get(first).categories().size();
      double tall =
          categories > 0
              ? 70 + CATEGORY_HEIGHT * categories
              : Math.min(400, 0.72 * cell) + (sharedLegend ? 0 : 24);
      for (int i = first; i < Math.min(panels.size(), first + columns); i++) {
        boolean labelled = i + columns >= panels.size() && !chart.axis().isEmpty();
        JFreeChart drawing =
            panel(panels.get(i), labelled ? chart.axis() : "", cell, !sharedLegend);
        Rectangle2D area =
            new Rectangle2D.Double(
                (i - first) * cell, y, cell, tall + (labelled ? AXIS_LABEL_HEIGHT : 0));
        parts.add(canvas -> drawing.draw(canvas, area));
      }
      y += tall + 12;
    }
    y += chart.axis().isEmpty() ? 0 : AXIS_LABEL_HEIGHT;
    height =
        Math.ceil(
            4
                + (sharedLegend && panels.get(0).lines().size() > 1
                    ? place(legend(panels.get(0)), y)
                    : y));
  }

  /** Splits a chart that has too many panels or categories. */
  static List<Sheet> of(Chart chart, double width) {
    int categories = chart.panels().get(0).categories().size();
    int count = chart.panels().size();
    int longest =
        chart.panels().get(0).categories().stream().mapToInt(String::length).max().orElse(0);
    int fitting = (int) Math.max(1, width / (NARROWEST_PANEL + 8 * Math.max(0, longest - 6)));
    int columns = count == 4 && fitting == 3 ? 2 : Math.min(count, fitting);
    int total = categories > 0 ? categories : count;
    int each =
        categories > 0
            ? MOST_CATEGORIES / Math.min(3, (count + columns - 1) / columns)
            : columns * MOST_ROWS;
    int pages = (total + each - 1) / each;
    each = categories > 0 ? (total + pages - 1) / pages : each;
    List<Sheet> sheets = new ArrayList<>();
    for (int page = 0; page < pages; page++) {
      int from = page * each;
      int to = Math.min(total, from + each);
      List<Panel> panels =
          categories > 0
              ? chart.panels().stream().map(panel -> slice(panel, from, to)).toList()
              : chart.panels().subList(from, to);
      String name = chart.name() + (pages > 1 ? "-" + (page + 1) : "");
      String title = chart.title() + (pages > 1 ? " (" + (page + 1) + " of " + pages + ")" : "");
      sheets.add(
          new Sheet(
              new Chart(name, title, chart.subtitle(), chart.axis(), panels), width, columns));
    }
    return sheets;
  }

  private static Panel slice(Panel panel, int from, int to) {
    return new Panel(
        panel.title(),
        panel.kind(),
        panel.categories().subList(from, to),
        panel.lines().stream().map(line -> line.part(from, to)).toList());
  }

  void draw(Graphics2D canvas) {
    smooth(canvas);
    canvas.setPaint(Color.WHITE);
    canvas.fill(new Rectangle2D.Double(0, 0, width, height));
    parts.forEach(part -> part.accept(canvas));
  }

  private static void smooth(Graphics2D canvas) {
    canvas.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    canvas.setRenderingHint(
        RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
    canvas.setRenderingHint(
        RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
    canvas.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
  }

  /** Puts a title across the sheet, and returns where it ends. */
  private double place(Title title, double top) {
    org.jfree.chart.ui.Size2D size =
        title.arrange(ruler, new RectangleConstraint(new Range(0, width - 12), new Range(0, 1e4)));
    double left = title instanceof LegendTitle ? (width - size.width) / 2 : 6;
    parts.add(
        canvas ->
            title.draw(canvas, new Rectangle2D.Double(left, top, size.width + 4, size.height)));
    return top + size.height + 2;
  }

  private static TextTitle text(String text, int style, int size, Color colour) {
    TextTitle title = new TextTitle(Escape.plain(text), new Font(Font.SANS_SERIF, style, size));
    title.setPaint(colour);
    title.setHorizontalAlignment(HorizontalAlignment.LEFT);
    title.setTextAlignment(HorizontalAlignment.LEFT);
    title.setMaximumLinesToDisplay(3);
    return title;
  }

  private static JFreeChart panel(Panel panel, String axis, double width, boolean withLegend) {
    JFreeChart drawing = new JFreeChart(null, null, Plots.of(panel, axis, width), false);
    drawing.setBackgroundPaint(null);
    drawing
        .getRenderingHints()
        .put(RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
    if (!panel.title().isEmpty()) {
      TextTitle title =
          text(panel.title(), Font.PLAIN, panel.title().length() * 9 > width ? 14 : 16, Plots.INK);
      title.setHorizontalAlignment(HorizontalAlignment.CENTER);
      title.setTextAlignment(HorizontalAlignment.CENTER);
      title.setMaximumLinesToDisplay(2);
      title.setPadding(new RectangleInsets(2, panel.title().length() < 22 ? 48 : 6, 0, 6));
      drawing.setTitle(title);
    }
    if (withLegend && panel.lines().size() > 1) {
      drawing.addLegend(legend(panel));
    }
    return drawing;
  }

  private static LegendTitle legend(Panel panel) {
    LegendItemCollection items = new LegendItemCollection();
    for (int i = 0; i < panel.lines().size(); i++) {
      items.add(Plots.legend(panel, i));
    }
    LegendTitle legend = new LegendTitle(() -> items);
    legend.setPosition(RectangleEdge.BOTTOM);
    legend.setItemFont(Plots.SMALL);
    legend.setItemPaint(Plots.INK);
    legend.setItemLabelPadding(new RectangleInsets(2, 4, 2, 16));
    return legend;
  }
}
