package dev.resolvent.track;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * Draws one case over its latest comparisons: the times of both sides, and beside them the ratio.
 */
final class HistoryPlot {
  private static final int MOST_ENTRIES = 100;
  private static final int WIDTH = 470;
  private static final int LEFT = 80;
  private static final int TOP = 24;
  private static final int BOTTOM = 140;

  private final List<Entry> entries = new ArrayList<>();
  private final List<Entry.Point> points = new ArrayList<>();

  private HistoryPlot() {}

  /** Returns two drawings, or nothing if the history lacks the case. */
  static String draw(List<Entry> history, Row row) {
    var plot = new HistoryPlot();
    String key = row.head().id().key();
    for (Entry entry : history.reversed()) {
      for (Entry.Point point : entry.results()) {
        if (key.equals(point.benchmark()) && plot.points.size() < MOST_ENTRIES) {
          plot.entries.addFirst(entry);
          plot.points.addFirst(point);
        }
      }
    }
    return plot.points.isEmpty() ? "" : plot.scores(row.head().unit()) + plot.ratios();
  }

  private String scores(Unit unit) {
    Axis axis =
        Axis.over(
            points.stream()
                .flatMapToDouble(p -> DoubleStream.of(p.baseNanos(), p.headNanos()))
                .map(unit::fromNanos),
            BOTTOM,
            TOP);
    Svg svg = frame(unit.name() + ": base in grey, head in blue", axis);
    double previous = 0;
    for (int i = 0; i < points.size(); i++) {
      Entry.Point point = points.get(i);
      double base = unit.fromNanos(point.baseNanos());
      double head = unit.fromNanos(point.headNanos());
      if (i > 0 && machine(point).equals(machine(points.get(i - 1)))) {
        svg.line(x(i - 1), axis.at(previous), x(i), axis.at(head), "head");
      }
      svg.dot(
          x(i), axis.at(base), 2.5, "base", entries.get(i).base() + ": " + Numbers.rounded(base));
      svg.dot(
          x(i),
          axis.at(head),
          2.5,
          "head",
          entries.get(i).head() + ": " + Numbers.rounded(head) + " on " + machine(point));
      previous = head;
    }
    return svg.finish();
  }

  private String ratios() {
    Axis axis =
        Axis.over(
            DoubleStream.concat(
                DoubleStream.of(1), points.stream().flatMapToDouble(p -> RatioPlot.span(ratio(p)))),
            BOTTOM,
            TOP);
    Svg svg = frame("Ratio", axis);
    svg.line(LEFT, axis.at(1), WIDTH, axis.at(1), "axis");
    for (int i = 0; i < points.size(); i++) {
      Ratio ratio = ratio(points.get(i));
      String style = String.valueOf(points.get(i).verdict());
      Entry entry = entries.get(i);
      if (ratio.hasInterval()) {
        svg.line(x(i), axis.at(ratio.low()), x(i), axis.at(ratio.high()), style);
      }
      svg.dot(
          x(i),
          axis.at(ratio.estimate()),
          3,
          style,
          "%s, %s against %s: %s"
              .formatted(
                  entry.time(), entry.head(), entry.base(), Numbers.ratio(ratio.estimate())));
    }
    return svg.finish();
  }

  private Svg frame(String title, Axis axis) {
    var svg = new Svg(WIDTH, BOTTOM + 24, title);
    svg.label(LEFT, 8, "start", title);
    for (double tick : axis.ticks()) {
      svg.line(LEFT, axis.at(tick), WIDTH, axis.at(tick), "grid");
      svg.label(LEFT - 6, axis.at(tick), "end", Numbers.rounded(tick));
    }
    svg.label(LEFT, BOTTOM + 14, "start", entries.getFirst().time());
    svg.label(WIDTH, BOTTOM + 14, "end", entries.getLast().time());
    return svg;
  }

  private double x(int index) {
    return LEFT + (WIDTH - LEFT) * (index + 0.5) / points.size();
  }

  private static String machine(Entry.Point point) {
    return point.cpu() + ", JDK " + point.jdk() + ", " + point.backend();
  }

  private static Ratio ratio(Entry.Point point) {
    Double low = point.low();
    Double high = point.high();
    return low == null || high == null
        ? new Ratio(point.ratio(), Double.NaN, Double.NaN)
        : new Ratio(point.ratio(), low, high);
  }
}
