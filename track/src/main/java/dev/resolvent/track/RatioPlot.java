package dev.resolvent.track;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;

/** Draws each ratio with its interval and its forks, over the band of the minimum effect. */
final class RatioPlot {
  private static final int WIDTH = 960;
  private static final int LABELS = 400;
  private static final int LONGEST_LABEL = 56;
  private static final int ROW = 28;

  private RatioPlot() {}

  static String draw(List<Row> rows, Rule rule) {
    int bottom = ROW * rows.size();
    var svg = new Svg(WIDTH, bottom + 46, "Ratios with their intervals");
    DoubleStream values =
        rows.stream()
            .flatMapToDouble(
                row -> DoubleStream.concat(span(row.ratio()), Arrays.stream(forks(row))));
    Axis axis =
        Axis.over(
            DoubleStream.concat(values, DoubleStream.of(1 / rule.limit(), rule.limit())),
            LABELS,
            WIDTH - 20);
    double left = axis.at(1 / rule.limit());
    svg.band(left, 0, axis.at(rule.limit()) - left, bottom);
    for (double tick : axis.ticks()) {
      svg.line(axis.at(tick), 0, axis.at(tick), bottom, "grid");
      svg.label(axis.at(tick), bottom + 12, "middle", Numbers.rounded(tick));
    }
    svg.line(axis.at(1), 0, axis.at(1), bottom, "axis");
    svg.label(LABELS, bottom + 34, "start", "← faster");
    svg.label(WIDTH - 20, bottom + 34, "end", "slower →");
    double y = ROW / 2.0;
    for (Row row : rows) {
      String style = row.verdict().name().toLowerCase(Locale.ROOT);
      svg.label(LABELS - 10, y, "end", shortened(row.label()));
      for (double fork : forks(row)) {
        svg.dot(axis.at(fork), y + 8, 2, "base", Numbers.ratio(fork));
      }
      Ratio ratio = row.ratio();
      if (ratio.hasInterval()) {
        svg.line(axis.at(ratio.low()), y, axis.at(ratio.high()), y, style);
      }
      svg.dot(
          axis.at(ratio.estimate()),
          y,
          4,
          style,
          row.label() + ": " + Numbers.ratio(ratio.estimate()));
      y += ROW;
    }
    return svg.finish();
  }

  /** Returns what an axis should hold of a ratio. Two forks can give an interval of any width. */
  static DoubleStream span(Ratio ratio) {
    double estimate = ratio.estimate();
    return DoubleStream.of(
        estimate, Math.max(ratio.low(), estimate / 2), Math.min(ratio.high(), estimate * 2));
  }

  private static double[] forks(Row row) {
    double base = row.base().time();
    return row.base().tookTurnsWith(row.head())
        ? Ratio.ofPairs(row.base(), row.head())
        : Arrays.stream(row.head().times()).map(time -> time / base).toArray();
  }

  private static String shortened(String label) {
    return label.length() <= LONGEST_LABEL
        ? label
        : "…" + label.substring(label.length() - LONGEST_LABEL + 1);
  }
}
