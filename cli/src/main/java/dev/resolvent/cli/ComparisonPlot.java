package dev.resolvent.cli;

import dev.resolvent.solver.Trace;
import dev.resolvent.solver.Trace.Point;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * Draws a comparison as SVG: the residual against evaluations and against time, on logarithmic
 * axes. Twenty methods differ in their markers and dashes, so colour only helps.
 */
final class ComparisonPlot {
  private static final List<String> COLOURS =
      List.of("#000000", "#0072b2", "#d55e00", "#009e73", "#cc79a7", "#b8860b", "#56b4e9");

  /** A circle, a square, a triangle, a diamond and a triangle on its tip. */
  private static final List<String> SHAPES =
      List.of(
          "m-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0z",
          "m-3.5-3.5h7v7h-7z",
          "m0-5l4.5 8.5h-9z",
          "m0-5l5 5l-5 5l-5-5z",
          "m0 5l4.5-8.5h-9z");

  private static final List<String> DASHES = List.of("none", "7 3", "2 3", "10 3 2 3");
  private static final int WIDTH = 1040;
  private static final int LEFT = 76;
  private static final int PANEL = 430;
  private static final int TOP = 48;
  private static final int BOTTOM = 440;
  private static final int ROW = 20;
  private static final int MARKER_GAP = 90;
  private static final int LONGEST_TITLE = 110;

  /** A longer entry leaves no room for a second column in the legend. */
  private static final int LONGEST_ENTRY = 62;

  private final StringBuilder svg = new StringBuilder();
  private final ComparisonReport report;
  private final DecadeAxis residuals;

  /** Whether some residual is zero, which then gets a line of its own below the axis. */
  private final boolean zero;

  private ComparisonPlot(ComparisonReport report) {
    this.report = report;
    zero = points().anyMatch(point -> point.residual() == 0);
    residuals =
        DecadeAxis.over(
            DoubleStream.concat(
                points().mapToDouble(Point::residual), DoubleStream.of(report.tolerance)),
            zero ? BOTTOM - 28 : BOTTOM,
            TOP);
  }

  static String draw(ComparisonReport report) {
    return new ComparisonPlot(report).draw();
  }

  private String draw() {
    List<String> legend = report.traces.stream().map(ComparisonPlot::entry).toList();
    boolean narrow = legend.stream().allMatch(entry -> entry.length() <= LONGEST_ENTRY);
    int rows = Math.ceilDiv(legend.size(), narrow ? 2 : 1);
    int height = BOTTOM + 66 + ROW * rows;
    add("<svg xmlns='http://www.w3.org/2000/svg' width='%s' height='%s'", WIDTH, height);
    add(" viewBox='0 0 %s %s' font-family='sans-serif' font-size='12'>", WIDTH, height);
    String title = report.problem;
    add("<title>%s</title><rect width='100%%' height='100%%' fill='white'/>", escape(title));
    String heading =
        title.length() > LONGEST_TITLE ? title.substring(0, LONGEST_TITLE) + "…" : title;
    add("<text x='%s' y='24' font-size='15'>%s</text>", LEFT, escape(heading));
    add("<text transform='rotate(-90)' x='%s' y='18'", -(TOP + BOTTOM) / 2);
    add(" text-anchor='middle'>best residual so far</text>");
    panel(LEFT, "evaluations of F", Point::evaluations);
    panel(LEFT + WIDTH / 2 - 16, "seconds, " + report.timing(), Point::seconds);
    for (int i = 0; i < legend.size(); i++) {
      int x = LEFT + (i / rows) * (WIDTH / 2 - 16);
      int y = BOTTOM + 64 + (i % rows) * ROW;
      curve(i, "M" + x + " " + y + "h44", marker(i, x + 22, y));
      text(x + 52, y, "start", legend.get(i));
    }
    return svg + "</svg>\n";
  }

  private static String entry(Trace trace) {
    return "%s (%s, %s evaluations)"
        .formatted(
            trace.method().name(), ComparisonReport.status(trace), trace.solution().evaluations());
  }

  private void panel(int left, String caption, ToDoubleFunction<Point> work) {
    DecadeAxis across = DecadeAxis.over(points().mapToDouble(work), left, left + PANEL);
    for (int power : across.ticks()) {
      add("<path d='M%.1f %sV%s' stroke='#e2e2e2'/>", across.atPower(power), TOP, BOTTOM);
      text(across.atPower(power), BOTTOM + 14, "middle", DecadeAxis.label(power));
    }
    for (int power : residuals.ticks()) {
      level(left, residuals.atPower(power), DecadeAxis.label(power));
    }
    if (zero) {
      level(left, y(0), "0");
    }
    double goal = y(report.tolerance);
    add("<path d='M%s %.1fh%s' stroke='#777' stroke-dasharray='4 4'/>", left, goal, PANEL);
    text(left + 6, goal < TOP + 20 ? goal + 9 : goal - 9, "start", "tolerance");
    add("<path d='M%s %sV%sh%sV%sz' fill='none' stroke='#777'/>", left, TOP, BOTTOM, PANEL, TOP);
    text(left + PANEL / 2.0, BOTTOM + 34, "middle", caption);
    // The first method is drawn last, on top.
    for (int i = report.traces.size() - 1; i >= 0; i--) {
      trace(i, across, work);
    }
  }

  /** Draws the points that have a residual, with markers at intervals and at the end. */
  private void trace(int index, DecadeAxis across, ToDoubleFunction<Point> work) {
    List<Point> points = report.traces.get(index).points();
    var line = new StringBuilder();
    var markers = new StringBuilder();
    // Staggered, so that curves which coincide all show.
    double next = across.from() + (double) MARKER_GAP * (index + 1) / report.traces.size();
    for (int k = 0; k < points.size(); k++) {
      Point point = points.get(k);
      if (Double.isFinite(point.residual())) {
        double x = across.at(work.applyAsDouble(point));
        double y = y(point.residual());
        line.append(String.format(Locale.ROOT, "%s%.1f %.1f", line.isEmpty() ? "M" : "L", x, y));
        if (x >= next || k == points.size() - 1) {
          markers.append(marker(index, x, y));
          next += MARKER_GAP * Math.floor((x - next) / MARKER_GAP + 1);
        }
      }
    }
    if (!line.isEmpty()) {
      curve(index, line.toString(), markers.toString());
    }
  }

  private void curve(int index, String line, String markers) {
    String colour = COLOURS.get(index % COLOURS.size());
    int family = index / SHAPES.size();
    String name = escape(report.traces.get(index).method().name());
    add("<g stroke='%s' stroke-width='1.5'><title>%s</title>", colour, name);
    add("<path d='%s' fill='none' stroke-dasharray='%s'/>", line, DASHES.get(family % 4));
    add("<path d='%s' fill='%s'/></g>", markers, family % 2 == 0 ? colour : "white");
  }

  private static String marker(int index, double x, double y) {
    return String.format(Locale.ROOT, "M%.1f %.1f%s", x, y, SHAPES.get(index % SHAPES.size()));
  }

  private void level(int left, double y, String label) {
    add("<path d='M%s %.1fh%s' stroke='#e2e2e2'/>", left, y, PANEL);
    text(left - 6, y, "end", label);
  }

  private double y(double residual) {
    return residual == 0 ? BOTTOM - 8 : residuals.at(residual);
  }

  private Stream<Point> points() {
    return report.traces.stream().flatMap(trace -> trace.points().stream());
  }

  private void text(double x, double y, String anchor, String words) {
    add("<text x='%.1f' y='%.1f' text-anchor='%s'>%s</text>", x, y + 4, anchor, escape(words));
  }

  @SuppressWarnings("AnnotateFormatMethod") // its annotation is not on the class path
  private void add(String format, Object... values) {
    svg.append(String.format(Locale.ROOT, format, values)).append('\n');
  }

  /** Also replaces what XML cannot hold at all, such as a control character or half a pair. */
  private static String escape(String raw) {
    return raw.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replaceAll("[\\p{Cc}\\p{Cs}\\uFFFE\\uFFFF]", " ");
  }
}
